"use client";
import { Crown, Trash2, Undo2 } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { LiveWarning } from "@/components/archive/live/live-warning";
import { EditDialog } from "@/components/review/desk/edit/edit-dialog";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { errorMessage } from "@/components/ui/error-message";
import { Kbd } from "@/components/ui/kbd";
import { Notice } from "@/components/ui/notice";
import { QueryState } from "@/components/ui/query-state";
import { SkeletonRows } from "@/components/ui/skeleton";
import { getOutline, type Outline, type Step } from "@/lib/api/arrangements";
import type { DocumentRow } from "@/lib/api/documents";
import { additions, type Action, type Question } from "./block-actions";
import { BlockList } from "./block-list";
import { ActionButtons, MediumSummary } from "./block-row";
import { MediumDialog, ParagraphDialog } from "./step-dialogs";
import { useArranging } from "./use-arranging";

interface Props {
  document: DocumentRow;
  /** The position of the block to start at. */
  start: number | undefined;
  onSaved: (fixId: number) => void;
  /** Undoes the latest edit. */
  onUndo: () => void;
  onClose: () => void;
}

function heroActions({ hero }: Outline): Action[] {
  const does: Question = {
    asks: "medium",
    title: "Choose the hero",
    step: (medium) => ({ do: "hero", medium }),
  };
  const remove: Action = { label: "Remove the hero", icon: Trash2, does: { do: "hero", medium: null } };
  return [{ label: "Choose the hero", icon: Crown, does }, ...(hero ? [remove] : [])];
}

function Arranger({
  document,
  outline,
  start,
  onSaved,
  onUndo,
  onClose,
}: Props & { outline: Outline }): ReactNode {
  const [selected, setSelected] = useState(start);
  const [question, setQuestion] = useState<Question | null>(null);
  const [undoable, setUndoable] = useState(0);
  function saved(fixId: number): void {
    setUndoable((count) => count + 1);
    onSaved(fixId);
  }
  const arranging = useArranging(document.id, outline, saved);

  function ask(next: Question | null): void {
    if (!arranging.isPending) arranging.reset();
    setQuestion(next);
  }
  function take(step: Step): void {
    const known = new Set(outline.blocks.map(({ position }) => position));
    arranging.take(step, ({ blocks }) => {
      setQuestion(null);
      const added = blocks.find(({ position }) => !known.has(position));
      if (added) setSelected(added.position);
    });
  }
  const act = ({ does }: Action): void => ("asks" in does ? ask(does) : take(does));
  function undo(): void {
    if (undoable === 0 || arranging.isPending) return;
    arranging.reset();
    setUndoable(undoable - 1);
    onUndo();
  }
  const answering = { arranging, onClose: () => ask(null) };

  return (
    <>
      <div
        className="flex flex-col gap-3"
        onKeyDown={({ key, repeat, ctrlKey, metaKey }) =>
          key === "u" && !repeat && !ctrlKey && !metaKey && undo()
        }
      >
        <LiveWarning live={document.live} act="A change here" />
        <section
          aria-label="Hero"
          className="flex flex-wrap items-center gap-x-1 gap-y-2 rounded-lg border p-2"
        >
          <div className="min-w-0 flex-1 basis-48">
            {outline.hero ? (
              <MediumSummary medium={outline.hero} />
            ) : (
              <p className="pl-1 text-sm text-muted">The article has no hero, its main picture.</p>
            )}
          </div>
          <ActionButtons actions={heroActions(outline)} onAct={act} />
        </section>
        {outline.blocks.length > 0 ? (
          <BlockList
            blocks={outline.blocks}
            selected={selected}
            onSelect={setSelected}
            active={!question}
            arranging={arranging}
            onAct={act}
          />
        ) : (
          <div className="flex flex-wrap items-center gap-1 py-4">
            <p className="flex-1 pl-1 text-sm text-muted">The body is empty.</p>
            <ActionButtons
              actions={additions(null).map((action) => ({ ...action, key: undefined }))}
              onAct={act}
            />
          </div>
        )}
        {arranging.error && !question && <Notice tone="danger">{errorMessage(arranging.error)}</Notice>}
        <div className="-mx-5 -mb-5 flex flex-wrap items-center justify-end gap-2 border-t px-5 py-3">
          <p className="text-xs text-muted max-sm:hidden">
            <Kbd>↑</Kbd> <Kbd>↓</Kbd> select. With <Kbd>Alt</Kbd> they move.
          </p>
          <p role="status" className="flex-1 text-right text-sm text-muted">
            {arranging.isPending ? "Saving…" : arranging.said}
          </p>
          <Button icon={Undo2} disabled={undoable === 0} title="Undo (U)" onClick={undo}>
            Undo
          </Button>
          <Button variant="primary" onClick={onClose}>
            Done
          </Button>
        </div>
      </div>
      {question?.asks === "edit" && (
        <EditDialog
          id={document.id}
          editing={{ part: { path: `/content/body/${question.block}` } }}
          onSaved={saved}
          onClose={answering.onClose}
        />
      )}
      {question?.asks === "paragraph" && (
        <ParagraphDialog
          {...answering}
          onAnswer={(html) => take({ do: "add-paragraph", after: question.after, html })}
        />
      )}
      {question?.asks === "medium" && (
        <MediumDialog
          {...answering}
          title={question.title}
          imageOnly={question.imageOnly}
          onAnswer={(medium) => take(question.step(medium))}
        />
      )}
    </>
  );
}

/** The article as a list of its blocks, to be moved, joined, added, replaced and removed. */
export function ArrangeDialog(props: Props): ReactNode {
  const outline = useApi(
    getOutline,
    { params: { id: props.document.id } },
    { gcTime: 0, refetchOnWindowFocus: false },
  );
  return (
    <Dialog
      size="lg"
      title="Arrange the article"
      description="Each step is saved at once, and can be undone."
      onClose={props.onClose}
    >
      <QueryState query={outline} skeleton={<SkeletonRows rows={6} />}>
        {(data) => <Arranger {...props} outline={data} />}
      </QueryState>
    </Dialog>
  );
}

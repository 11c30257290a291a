"use client";
import { useMemo, useState, type ReactNode } from "react";
import { toast } from "sonner";
import { useApiForm } from "@/components/api/use-api-form";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { useDebounced } from "@/components/api/use-debounced";
import { WorkProgress } from "@/components/archive/batch-state/work-progress";
import { Checkbox } from "@/components/ui/checkbox";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { plural } from "@/components/ui/format";
import { Input } from "@/components/ui/input";
import { Notice } from "@/components/ui/notice";
import { Progress } from "@/components/ui/progress";
import { Segmented } from "@/components/ui/segmented";
import type { DocumentFilter } from "@/lib/api/documents";
import { undoFix } from "@/lib/api/fixes";
import { applyReplacement, canBeSaved, type Replacement } from "@/lib/api/replacements";
import { DifferenceList } from "@/components/archive/differences/difference-list";
import { ReadContrast } from "./read-contrast";
import { useReplacementPreview } from "./use-replacement-preview";

type Draft = Omit<Replacement, "filter">;

const BLANK: Draft = { find: "", replace: "", within: "text", pattern: false, matchCase: true };

const WITHIN = [
  { value: "text", label: "In text" },
  { value: "addresses", label: "In addresses" },
] as const;

function scopeOf({ batch, ...narrowing }: DocumentFilter): string {
  if (Object.values(narrowing).some(Boolean)) return "the articles that match the list’s filters";
  return batch ? "this batch" : "every batch in review";
}

export function ReplaceDialog({
  filter,
  onClose,
}: {
  filter: DocumentFilter;
  onClose: () => void;
}): ReactNode {
  const [draft, setDraft] = useState(BLANK);
  const [save, setSave] = useState(false);
  const [searched, setSearched] = useState(0);
  const change = (patch: Partial<Draft>): void => setDraft({ ...draft, ...patch });
  const settled = useDebounced(draft, 400);
  const replacement = useMemo(() => ({ ...settled, filter }), [settled, filter]);
  const preview = useReplacementPreview(replacement, setSearched);
  // It can be applied only when the counts on screen are for what is typed.
  const found = settled === draft ? preview.data : undefined;

  const undo = useApiMutation(undoFix, { success: "Replacement undone" });
  const apply = useApiForm(applyReplacement, {
    onSuccess: ({ fixId, matches, documents }) => {
      toast.success(`Replaced ${plural(matches, "match", "matches")} in ${plural(documents, "document")}`, {
        duration: 8000,
        action: fixId !== null && { label: "Undo", onClick: () => undo.mutate({ params: { id: fixId } }) },
      });
      onClose();
    },
  });

  return (
    <ConfirmDialog
      size="lg"
      title="Find and replace"
      description={`Searches ${scopeOf(filter)}. Tags are never touched, and signed articles stay as they are.`}
      confirmLabel={found?.matches ? `Replace ${plural(found.matches, "match", "matches")}` : "Replace"}
      onConfirm={() => apply.submit({ body: { ...replacement, save } })}
      onClose={onClose}
      validation={apply}
      loading={apply.isPending}
      disabled={!found?.matches}
    >
      <div className="grid gap-3 sm:grid-cols-2">
        <Field name="find" label="Find" error={preview.error?.message}>
          <Input
            value={draft.find}
            maxLength={500}
            onChange={(event) => change({ find: event.target.value })}
          />
        </Field>
        <Field
          name="replace"
          label="Replace with"
          hint={
            draft.pattern
              ? "$1 stands for the pattern’s first group."
              : "Leave it empty to remove what is found."
          }
        >
          <Input
            value={draft.replace}
            maxLength={500}
            onChange={(event) => change({ replace: event.target.value })}
          />
        </Field>
      </div>
      <div className="flex flex-wrap items-center gap-x-6 gap-y-2">
        <Segmented
          label="Where to look"
          value={draft.within}
          options={WITHIN}
          onChange={(within) => change({ within })}
        />
        <Checkbox
          label="Match case"
          checked={draft.matchCase}
          onChange={(matchCase) => change({ matchCase })}
        />
        <Checkbox label="Use a pattern" checked={draft.pattern} onChange={(pattern) => change({ pattern })} />
      </div>
      {draft.find !== "" && !found && !preview.error && (
        <Progress label="Searching" detail={searched > 0 ? `${plural(searched, "document")} so far` : ""} />
      )}
      <div role="status" className="empty:hidden">
        {found && (
          <Notice tone={found.approved > 0 ? "warning" : "neutral"}>
            {found.matches === 0
              ? `Nothing to change in ${plural(found.searched, "document")}.`
              : `${plural(found.matches, "match", "matches")} in ${plural(found.documents, "document")}` +
                `${found.approved > 0 ? `, so ${plural(found.approved, "approval")} will lapse` : ""}. It can be undone.`}
            <DifferenceList totals={found.differences} />
          </Notice>
        )}
      </div>
      {found && found.matches > 0 && (
        <>
          <ul
            aria-label="Before and after"
            tabIndex={0}
            className="flex max-h-[34vh] flex-col gap-3 overflow-y-auto"
          >
            {found.examples.map((example) => (
              <li key={example.documentId}>
                <p className="mb-1 truncate text-xs font-medium text-muted">{example.title || "Untitled"}</p>
                <ReadContrast example={example} />
              </li>
            ))}
          </ul>
          {canBeSaved(filter) && (
            <Checkbox label="Apply it to later batches too" checked={save} onChange={setSave} />
          )}
        </>
      )}
      {apply.isPending && <WorkProgress batch={filter.batch} label="Replacing" />}
    </ConfirmDialog>
  );
}

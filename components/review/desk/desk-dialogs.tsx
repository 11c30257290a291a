"use client";
import type { ReactNode } from "react";
import { documentTitle } from "@/components/preview/document-title";
import { FixDialog } from "@/components/archive/fixes/fix-dialog";
import type { DecisionKind } from "@/lib/api/decisions";
import type { DeskFinding, DocumentView } from "@/lib/api/desk";
import type { Part } from "@/lib/api/edits";
import type { FixOffer } from "@/lib/api/findings";
import type { Recipient } from "@/lib/api/requests";
import { blockAt } from "@/lib/core/fixes/block-operations";
import { ArrangeDialog } from "./edit/arrange/arrange-dialog";
import { EditDialog } from "./edit/edit-dialog";
import type { Editing } from "./edit/editable-parts";
import { PartChooser } from "./edit/part-chooser";
import { ExcludeDialog } from "./exclude-dialog";
import { KeysDialog } from "./keys-dialog";
import { LiftDialog } from "./lift-dialog";
import { standingObjection } from "./questions/standing-objection";
import type { ReviewQueue, Shown } from "./queue/review-queue";
import { RequestChangesDialog } from "./request-changes-dialog";
import { AnswerDialog } from "./requests/answer-dialog";

/** Each dialog remembers the article that it was opened for, and acts on that one even if the queue moves. */
export type DeskDialog =
  | { kind: "keys" }
  | { kind: "request" | "answer" | "exclude"; article: DocumentView }
  | { kind: "lift"; article: DocumentView; approve: boolean }
  | { kind: "choose"; article: DocumentView; first?: Part | null }
  | { kind: "edit"; article: DocumentView; editing: Editing }
  | { kind: "fix"; article: DocumentView; finding: DeskFinding; offer: FixOffer };

export const shownOf = ({ document, decision }: DocumentView): Shown => ({
  id: document.id,
  title: documentTitle(document),
  digest: document.digest,
  seenDecisionId: decision?.id ?? null,
});

interface Props {
  dialog: DeskDialog;
  onChange: (dialog: DeskDialog | null) => void;
  queue: ReviewQueue;
  onEdited: () => void;
}

export function DeskDialogs({ dialog, onChange, queue, onEdited }: Props): ReactNode {
  const close = (): void => onChange(null);
  if (dialog.kind === "keys") return <KeysDialog onClose={close} />;
  const { article } = dialog;
  const shown = shownOf(article);
  function edited(fixId: number): void {
    queue.edited(shown.id, shown.title, fixId);
    onEdited();
  }
  const objection = standingObjection(article);
  const { request } = article.document;
  const send = (decision: DecisionKind) => (comment?: string, recipient?: Recipient) => {
    close();
    queue.decide({ ...shown, recipient }, decision, comment);
  };
  switch (dialog.kind) {
    case "exclude":
      return <ExcludeDialog title={shown.title} article={article} onSend={send("exclude")} onClose={close} />;
    case "lift":
      return (
        objection && (
          <LiftDialog
            title={shown.title}
            objection={objection}
            answer={request?.answer}
            approve={dialog.approve}
            onSend={send(dialog.approve ? "approve" : "lift")}
            onClose={close}
          />
        )
      );
    case "request":
      return (
        <RequestChangesDialog
          title={shown.title}
          initial={queue.snapshot().refusals.get(shown.id)?.comment ?? ""}
          onClose={close}
          objection={objection}
          setAside={!!article.decision?.setAside}
          earlier={request}
          onSend={send("request_changes")}
        />
      );
    case "answer":
      return (
        request && (
          <AnswerDialog
            request={request}
            askerName={request.from.name}
            subject={shown.title}
            documentIds={[shown.id]}
            onClose={close}
          />
        )
      );
    case "choose":
      return (
        article.forms && (
          <PartChooser
            forms={article.forms}
            first={dialog.first}
            onClose={close}
            onChoose={(part) => onChange({ kind: "edit", article, editing: { part } })}
          />
        )
      );
    case "edit":
      if (dialog.editing.part.arrange) {
        const start = blockAt(dialog.editing.part.path ?? "");
        return (
          <ArrangeDialog
            document={article.document}
            start={start}
            onSaved={edited}
            onUndo={() => queue.undo()}
            onClose={close}
          />
        );
      }
      return <EditDialog id={shown.id} editing={dialog.editing} onClose={close} onSaved={edited} />;
    case "fix":
      return (
        <FixDialog
          cause={dialog.finding.cause}
          offer={dialog.offer}
          finding={{ documentId: shown.id, pointer: dialog.finding.pointer }}
          inArticle={
            article.findings.filter(
              ({ cause, fixes }) =>
                cause === dialog.finding.cause && fixes?.some(({ kind }) => kind === dialog.offer.kind),
            ).length
          }
          batch={article.batch.id}
          onApplied={edited}
          onClose={close}
        />
      );
  }
}

"use client";
import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { LiveWarning } from "@/components/archive/live/live-warning";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { Textarea } from "@/components/ui/input";
import { Notice } from "@/components/ui/notice";
import type { DocumentView } from "@/lib/api/desk";
import { getRival } from "@/lib/api/revisions";
import { hasFinding } from "./questions/has-finding";
import { submitOnEnter } from "./submit-on-enter";

interface Props {
  title: string;
  article: DocumentView;
  onSend: (comment: string | undefined) => void;
  onClose: () => void;
}

export function ExcludeDialog({ title, article, onSend, onClose }: Props): ReactNode {
  const [comment, setComment] = useState("");
  const { id, batchId } = article.document;
  const twin = hasFinding(article, "same-article");
  const other = useApi(getRival, { params: { id } }, { enabled: twin }).data?.rival?.document;
  return (
    <ConfirmDialog
      danger
      title="Exclude this article?"
      description={title}
      confirmLabel="Exclude"
      onConfirm={() => onSend(comment.trim() || undefined)}
      onClose={onClose}
    >
      <p className="text-sm">
        No batch sends it from now on, not even one that is signed, until a person lifts this.
      </p>
      <LiveWarning live={article.document.live} act="An exclusion" />
      {twin && other && (
        <Notice tone="warning">
          {article.decision?.setAside
            ? `This id is excluded already. This excludes the article under its other id, “${other.articleId}”, too.`
            : other.batchId === batchId
              ? `This excludes only this copy. The same article under the id “${other.articleId}” can still be sent.`
              : `This excludes the article under its other id, “${other.articleId}”, too. To drop only this copy, cancel and choose “Compare and answer”.`}
        </Notice>
      )}
      <Field name="comment" label="Why?" hint="Whoever wants to lift the exclusion sees this first.">
        <Textarea
          rows={3}
          maxLength={10_000}
          value={comment}
          onChange={(event) => setComment(event.target.value)}
          onKeyDown={submitOnEnter}
        />
      </Field>
    </ConfirmDialog>
  );
}

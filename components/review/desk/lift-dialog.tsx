"use client";
import { useState, type ReactNode } from "react";
import { ObjectionList } from "@/components/archive/article-list/objection-list";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { Textarea } from "@/components/ui/input";
import { Notice } from "@/components/ui/notice";
import type { ChangeRequest } from "@/lib/api/requests";
import type { StandingObjection } from "./questions/standing-objection";
import { submitOnEnter } from "./submit-on-enter";

interface Props {
  title: string;
  objection: StandingObjection;
  answer: ChangeRequest["answer"] | undefined;
  approve: boolean;
  onSend: (comment: string | undefined) => void;
  onClose: () => void;
}

export function LiftDialog({ title, objection, answer, approve, onSend, onClose }: Props): ReactNode {
  const [comment, setComment] = useState("");
  const what = objection.verdict === "excluded" ? "exclusion" : "request";
  return (
    <ConfirmDialog
      title={`Lift the ${what}${approve ? " and approve" : ""}?`}
      description={title}
      confirmLabel={approve ? "Lift and approve" : `Lift the ${what}`}
      onConfirm={() => onSend(comment.trim() || undefined)}
      onClose={onClose}
    >
      <ObjectionList objections={[objection]} />
      {answer && (
        <Notice tone="success" title={`${answer.actorName} answered “done”`}>
          <p dir="auto" className="whitespace-pre-wrap">
            {answer.text}
          </p>
        </Notice>
      )}
      <Field name="comment" label="Why does it no longer hold?" hint="Optional. Enter sends it.">
        <Textarea
          rows={2}
          maxLength={10_000}
          value={comment}
          onChange={(event) => setComment(event.target.value)}
          onKeyDown={submitOnEnter}
        />
      </Field>
    </ConfirmDialog>
  );
}

"use client";
import { useState, type ReactNode } from "react";
import { ObjectionList } from "@/components/archive/article-list/objection-list";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { Textarea } from "@/components/ui/input";
import { useValidation } from "@/components/ui/use-validation";
import { DecisionComment } from "@/lib/api/decisions";
import type { StandingObjection } from "./questions/standing-objection";
import { submitOnEnter } from "./submit-on-enter";

interface Props {
  title: string;
  /** The comment of an earlier request that the server refused, so that it need not be typed again. */
  initial: string;
  objection: StandingObjection | null;
  onSend: (comment: string) => void;
  onClose: () => void;
}

export function RequestChangesDialog({ title, initial, objection, onSend, onClose }: Props): ReactNode {
  const [comment, setComment] = useState(initial);
  const validation = useValidation();
  const text = comment.trim();
  return (
    <ConfirmDialog
      title="Request changes"
      description={title}
      confirmLabel="Request changes"
      disabled={!text}
      validation={validation}
      onConfirm={() => text && validation.check(DecisionComment, { comment: text }) && onSend(text)}
      onClose={onClose}
    >
      {objection?.verdict === "excluded" && (
        <>
          <p className="text-sm">A request for changes lifts this exclusion:</p>
          <ObjectionList objections={[objection]} />
        </>
      )}
      <Field
        name="comment"
        label="What needs to change?"
        hint="Enter sends it. Shift and Enter start a new line."
      >
        <Textarea
          rows={4}
          maxLength={10_000}
          value={comment}
          onChange={(event) => setComment(event.target.value)}
          onKeyDown={submitOnEnter}
        />
      </Field>
    </ConfirmDialog>
  );
}

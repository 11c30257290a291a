"use client";
import { useState, type ReactNode } from "react";
import { ObjectionList } from "@/components/archive/article-list/objection-list";
import { RecipientField } from "@/components/archive/article-list/recipient-field";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { Textarea } from "@/components/ui/input";
import { useValidation } from "@/components/ui/use-validation";
import { DecisionComment } from "@/lib/api/decisions";
import type { ChangeRequest, Recipient } from "@/lib/api/requests";
import type { StandingObjection } from "./questions/standing-objection";
import { submitOnEnter } from "./submit-on-enter";

interface Props {
  title: string;
  /** The comment of an earlier request that the server refused, so that it need not be typed again. */
  initial: string;
  objection: StandingObjection | null;
  setAside: boolean;
  /** The request that stands. Asking again goes to the same recipient, unless another is chosen. */
  earlier: ChangeRequest | null;
  onSend: (comment: string, recipient: Recipient | undefined) => void;
  onClose: () => void;
}

function recipientOf(request: ChangeRequest | null): Recipient | undefined {
  if (request?.toPerson) return { personId: request.toPerson.id };
  return request?.toRole ? { role: request.toRole } : undefined;
}

export function RequestChangesDialog({
  title,
  initial,
  objection,
  setAside,
  earlier,
  onSend,
  onClose,
}: Props): ReactNode {
  const [comment, setComment] = useState(initial);
  const [recipient, setRecipient] = useState(recipientOf(earlier));
  const validation = useValidation();
  const text = comment.trim();
  return (
    <ConfirmDialog
      title="Request changes"
      description={title}
      confirmLabel="Request changes"
      disabled={!text}
      validation={validation}
      onConfirm={() =>
        text && validation.check(DecisionComment, { comment: text }) && onSend(text, recipient)
      }
      onClose={onClose}
    >
      {setAside && (
        <p className="text-sm">This id stays excluded. Your request stops the id that was kept.</p>
      )}
      {objection?.verdict === "excluded" && !setAside && (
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
      <RecipientField value={recipient} onChange={setRecipient} />
    </ConfirmDialog>
  );
}

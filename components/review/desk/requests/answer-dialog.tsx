"use client";
import { useState, type ReactNode } from "react";
import { useApiForm } from "@/components/api/use-api-form";
import { submitOnEnter } from "@/components/review/desk/submit-on-enter";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { Textarea } from "@/components/ui/input";
import { answerRequest } from "@/lib/api/requests";

interface Props {
  request: { id: number; text: string | null };
  askerName: string;
  /** The article's title, or how many articles there are. */
  subject: string;
  /** All the request's articles unless given. */
  documentIds?: number[];
  onClose: () => void;
}

export function AnswerDialog({ request, askerName, subject, documentIds, onClose }: Props): ReactNode {
  const [text, setText] = useState("");
  const answer = useApiForm(answerRequest, { success: ({ message }) => message, onSuccess: onClose });
  return (
    <ConfirmDialog
      title="Is it done?"
      description={subject}
      confirmLabel="Send it back"
      validation={answer}
      loading={answer.isPending}
      onConfirm={() => answer.submit({ params: { id: request.id }, body: { text, documentIds } })}
      onClose={onClose}
    >
      {request.text && (
        <p
          dir="auto"
          className="rounded-lg bg-warning-soft px-3.5 py-2.5 text-sm wrap-anywhere whitespace-pre-wrap"
        >
          {request.text}
        </p>
      )}
      <Field
        name="text"
        label="What did you do?"
        hint={`Optional. It goes back to ${askerName}, who decides.`}
      >
        <Textarea
          maxLength={10_000}
          value={text}
          onChange={(event) => setText(event.target.value)}
          onKeyDown={submitOnEnter}
        />
      </Field>
    </ConfirmDialog>
  );
}

"use client";
import clsx from "clsx";
import { useState, type ReactNode } from "react";
import { useApiForm } from "@/components/api/use-api-form";
import { Avatar } from "@/components/ui/avatar";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { Form, FormError } from "@/components/ui/form";
import { Textarea } from "@/components/ui/input";
import { TimeAgo } from "@/components/ui/time-ago";
import { commentOnGap, type GapDetail } from "@/lib/api/gaps";

/** Comments and changes of resolution, oldest first. */
export function GapThread({ gap }: { gap: GapDetail }): ReactNode {
  const [text, setText] = useState("");
  const comment = useApiForm(commentOnGap, { onSuccess: () => setText("") });
  return (
    <Section title="Discussion">
      {gap.notes.length > 0 && (
        <ol className="mb-4 flex flex-col gap-3">
          {gap.notes.map((note) => (
            <li key={note.id} className="flex gap-2.5 text-sm">
              <Avatar name={note.actorName} />
              <div className="min-w-0 flex-1">
                <p className="text-xs text-muted">
                  <span className="font-medium text-ink">{note.actorName}</span> ·{" "}
                  <TimeAgo when={note.createdAt} />
                </p>
                <p
                  dir="auto"
                  className={clsx(
                    "whitespace-pre-wrap wrap-anywhere",
                    note.kind === "resolution" && "text-muted",
                  )}
                >
                  {note.text}
                </p>
              </div>
            </li>
          ))}
        </ol>
      )}
      <Form
        validation={comment}
        className="flex flex-col items-end gap-2"
        onSubmit={() => comment.submit({ body: { cause: gap.key, text } })}
      >
        <FormError />
        <Textarea
          aria-label="Comment"
          placeholder="Add a comment"
          rows={2}
          maxLength={10_000}
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
        <Button type="submit" size="sm" disabled={!text.trim()} loading={comment.isPending}>
          Add comment
        </Button>
      </Form>
    </Section>
  );
}

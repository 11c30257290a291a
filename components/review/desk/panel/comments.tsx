"use client";
import { MessageSquare, Trash2, X } from "lucide-react";
import { useEffect, useRef, type ReactNode } from "react";
import { useApiForm } from "@/components/api/use-api-form";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { useMe } from "@/components/api/use-me";
import { blockWords } from "@/components/review/desk/edit/editable-parts";
import { submitOnEnter } from "@/components/review/desk/submit-on-enter";
import { Avatar } from "@/components/ui/avatar";
import { Button, IconButton } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Form, FormError } from "@/components/ui/form";
import { TimeAgo } from "@/components/ui/time-ago";
import {
  addComment,
  getHistory,
  listComments,
  removeComment,
  type Comment,
  type DocumentView,
} from "@/lib/api/desk";
import { valueAt } from "@/lib/core/format/pointer";
import { CommentText } from "./comment-text";
import { MentionBox } from "./mention-box";
import { SelectableItem } from "./selectable-item";
import { commentPinId, type Panel } from "./use-panel";

const invalidates = [listComments, getHistory];
const QUOTE = "min-w-0 truncate border-l-2 border-line-strong pl-2 text-left font-serif text-muted italic";

function CommentItem({ comment, panel }: { comment: Comment; panel: Panel }): ReactNode {
  const remove = useApiMutation(removeComment, { invalidates });
  const pinId = commentPinId(comment.id);
  return (
    <SelectableItem selected={panel.selected?.id === pinId}>
      <div className="flex h-6 items-center gap-2">
        <Avatar name={comment.actorName} />
        <span className="truncate font-medium">{comment.actorName}</span>
        <span className="flex-1 text-xs text-muted">
          <TimeAgo when={comment.createdAt} />
        </span>
        {useMe()?.id === comment.actorId && (
          <IconButton
            size="sm"
            label="Remove your comment"
            icon={Trash2}
            loading={remove.isPending}
            onClick={() => remove.mutate({ params: { id: comment.id } })}
          />
        )}
      </div>
      {comment.excerpt !== null && (
        <button
          type="button"
          disabled={comment.path === null}
          onClick={() => panel.select(pinId)}
          className={QUOTE}
        >
          {comment.excerpt || "A block"}
        </button>
      )}
      <CommentText text={comment.text} />
      {comment.otherRevision && <p className="text-xs text-muted">Written on another revision</p>}
    </SelectableItem>
  );
}

export function Comments({ article, panel }: { article: DocumentView; panel: Panel }): ReactNode {
  const { comments, draft, setDraft, composing, composed } = panel;
  const box = useRef<HTMLTextAreaElement>(null);
  const add = useApiForm(addComment, {
    invalidates,
    onSuccess() {
      setDraft({ text: "", path: null });
      // Leave the box, so that the desk's shortcuts work again.
      box.current?.blur();
    },
  });
  useEffect(() => {
    if (!composing) return;
    box.current?.focus();
    composed();
  }, [composing, composed]);

  const legacy = article.forms?.legacy;
  return (
    <div className="flex min-h-full flex-col">
      <div className="flex-1">
        {comments.length > 0 ? (
          <ul aria-label="Comments" className="divide-y">
            {comments.map((comment) => (
              <CommentItem key={comment.id} comment={comment} panel={panel} />
            ))}
          </ul>
        ) : (
          <EmptyState icon={MessageSquare} title="No comments yet">
            Write one below, or point at a block on the page and choose Comment.
          </EmptyState>
        )}
      </div>
      <Form
        validation={add}
        className="sticky bottom-0 flex flex-col gap-2 border-t bg-canvas p-3"
        onSubmit={() => {
          if (draft.text.trim()) add.submit({ params: { id: article.document.id }, body: draft });
        }}
      >
        {draft.path !== null && legacy && (
          <div className="flex items-center justify-between gap-2 text-sm">
            <p className={QUOTE}>
              {blockWords(legacy, valueAt(legacy.document, draft.path)) || "This block"}
            </p>
            <IconButton
              size="sm"
              label="Comment on the whole article instead"
              icon={X}
              onClick={() => setDraft({ ...draft, path: null })}
            />
          </div>
        )}
        <FormError />
        <div className="flex items-end gap-2">
          <MentionBox
            ref={box}
            rows={2}
            aria-label="Write a comment"
            placeholder="Write a comment. Type @ to mention someone."
            maxLength={10_000}
            className="resize-none"
            value={draft.text}
            onChange={(text) => setDraft({ ...draft, text })}
            onKeyDown={(event) =>
              event.key === "Escape" ? event.currentTarget.blur() : submitOnEnter(event)
            }
          />
          <Button type="submit" disabled={!draft.text.trim()} loading={add.isPending}>
            Post
          </Button>
        </div>
      </Form>
    </div>
  );
}

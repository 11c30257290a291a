"use client";
import clsx from "clsx";
import {
  AtSign,
  Check,
  CornerDownLeft,
  ClipboardList,
  Mail,
  MailOpen,
  MessageSquareWarning,
  type LucideIcon,
} from "lucide-react";
import Link from "next/link";
import { useState, type ReactNode } from "react";
import { AnswerDialog } from "@/components/review/desk/requests/answer-dialog";
import { Badge } from "@/components/ui/badge";
import { Button, IconButton } from "@/components/ui/button";
import { formatNumber, plural } from "@/components/ui/format";
import { StateBadge } from "@/components/ui/status-badges";
import { TimeAgo } from "@/components/ui/time-ago";
import { GROUND, TEXT, type Tone } from "@/components/ui/tone";
import type { InboxEntry, InboxKind } from "@/lib/api/inbox";

const KINDS: Record<InboxKind, { icon: LucideIcon; tone: Tone }> = {
  request: { icon: MessageSquareWarning, tone: "warning" },
  reply: { icon: CornerDownLeft, tone: "success" },
  mention: { icon: AtSign, tone: "accent" },
  assignment: { icon: ClipboardList, tone: "neutral" },
};

/** What has become of the request since. */
function Outcome({ entry: { kind, request, article } }: { entry: InboxEntry }): ReactNode {
  if (!request) return null;
  const { waiting, answered } = request;
  if (kind === "request" && waiting > 0)
    return !article && <Badge tone="warning">{formatNumber(waiting)} waiting</Badge>;
  if (kind === "request" && answered > 0) return <Badge icon={Check}>Sent back</Badge>;
  if (answered > 0)
    return <Badge tone="accent">{article ? "To decide" : `${formatNumber(answered)} to decide`}</Badge>;
  if (article?.state === "changes_requested") return <Badge>Asked again</Badge>;
  return article && article.state !== "pending" ? (
    <StateBadge state={article.state} />
  ) : (
    <Badge>Closed</Badge>
  );
}

export function InboxRow({
  entry,
  onMark,
}: {
  entry: InboxEntry;
  onMark: (read: boolean) => void;
}): ReactNode {
  const { kind, actorName, summary, text, link, article, request, read } = entry;
  const [answering, setAnswering] = useState(false);
  const { icon: Icon, tone } = KINDS[kind];
  return (
    <li className="relative flex flex-wrap items-start gap-x-3 gap-y-2 py-3 pr-3 pl-5 text-sm hover:bg-hover">
      {!read && (
        <span
          role="img"
          aria-label="Unread"
          className="absolute top-5.5 left-1.5 size-2 rounded-full bg-accent"
        />
      )}
      <span
        className={clsx(
          "flex size-7 shrink-0 items-center justify-center rounded-full",
          GROUND[read ? "neutral" : tone],
          TEXT[read ? "neutral" : tone],
        )}
      >
        <Icon />
      </span>
      <div className="min-w-0 flex-1 basis-56 pt-1 wrap-anywhere">
        <Link
          href={link}
          prefetch={false}
          onClick={() => read || onMark(true)}
          className="block after:absolute after:inset-0"
        >
          <span className={clsx("block", read && "text-muted")}>
            <strong className={read ? "font-medium" : "font-semibold"}>{actorName}</strong> {summary}{" "}
            <span className="ml-1 text-xs text-muted">
              <TimeAgo when={entry.createdAt} />
            </span>
          </span>{" "}
          {article && (
            <span dir="auto" className="headline mt-0.5 line-clamp-2 text-left">
              {article.title}
            </span>
          )}
        </Link>
        {kind === "reply" && request?.text && (
          <p className="mt-1 line-clamp-2 text-xs text-muted">
            Asked: <bdi>{request.text}</bdi>
          </p>
        )}
        {text && (
          <p
            dir="auto"
            className="mt-1.5 line-clamp-4 border-l-2 border-line-strong pl-2 whitespace-pre-wrap"
          >
            {text}
          </p>
        )}
      </div>
      <div className="relative ml-auto flex items-center gap-2">
        <Outcome entry={entry} />
        {kind === "request" && !!request?.waiting && (
          <Button size="sm" onClick={() => setAnswering(true)}>
            Answer “done”
          </Button>
        )}
        <IconButton
          size="sm"
          label={read ? "Mark as unread" : "Mark as read"}
          icon={read ? Mail : MailOpen}
          onClick={() => onMark(!read)}
        />
      </div>
      {answering && request && (
        <AnswerDialog
          request={request}
          askerName={actorName}
          subject={article?.title ?? plural(request.waiting, "article")}
          onClose={() => setAnswering(false)}
        />
      )}
    </li>
  );
}

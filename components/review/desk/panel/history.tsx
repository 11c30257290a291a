"use client";
import clsx from "clsx";
import {
  Gavel,
  History as Lapse,
  MessageSquare,
  PencilLine,
  Signature,
  Undo2,
  Upload,
  UserRound,
  type LucideIcon,
} from "lucide-react";
import Link from "next/link";
import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { Button } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { FixDiff } from "@/components/archive/fixes/fix-diff";
import { plural } from "@/components/ui/format";
import { QueryState } from "@/components/ui/query-state";
import { TimeAgo } from "@/components/ui/time-ago";
import { getHistory, type HistoryEvent } from "@/lib/api/desk";
import { undoFix } from "@/lib/api/fixes";

const ICONS: Record<HistoryEvent["kind"], LucideIcon> = {
  upload: Upload,
  decision: Gavel,
  lapse: Lapse,
  fix: PencilLine,
  undo: Undo2,
  comment: MessageSquare,
  assignment: UserRound,
  signing: Signature,
};

function UndoFix({ id, summary, others }: { id: number; summary: string; others: number }): ReactNode {
  const [asking, setAsking] = useState(false);
  const undo = useApiMutation(undoFix, { onSuccess: () => setAsking(false) });
  const run = (): void => undo.mutate({ params: { id } });
  return (
    <>
      <Button
        size="sm"
        icon={Undo2}
        aria-label={`Undo: ${summary}`}
        className="self-start"
        loading={undo.isPending}
        onClick={others ? () => setAsking(true) : run}
      >
        Undo
      </Button>
      {asking && (
        <ConfirmDialog
          title="Undo this fix everywhere?"
          description={`It also changed ${plural(others, "other document")}. Approvals given since will lapse.`}
          confirmLabel="Undo the fix"
          loading={undo.isPending}
          onConfirm={run}
          onClose={() => setAsking(false)}
        />
      )}
    </>
  );
}

function Event({ event, id }: { event: HistoryEvent; id: number }): ReactNode {
  const Icon = ICONS[event.kind];
  return (
    <li className="group flex gap-3 text-sm">
      <div className="flex flex-col items-center">
        <span className="flex size-6 items-center justify-center rounded-full bg-sunken text-muted">
          <Icon className="size-3.5" />
        </span>
        <span className="w-px flex-1 bg-line group-last:hidden" />
      </div>
      <div className="flex min-w-0 flex-1 flex-col gap-1.5 pt-0.5 pb-4 wrap-anywhere">
        <div>
          <p className={clsx("font-medium", event.undone && "text-muted line-through")}>{event.summary}</p>
          <p className="text-xs text-muted">
            {event.actorName} · <TimeAgo when={event.at} />
            {event.undone && " · undone"}
            {event.documentId !== id && (
              <>
                {" · "}
                <Link href={`/articles/${event.documentId}`} className="link">
                  {event.documentId < id ? "earlier" : "later"} revision
                </Link>
              </>
            )}
          </p>
        </div>
        {event.comment && (
          <p dir="auto" className="rounded-md bg-sunken px-2.5 py-1.5 whitespace-pre-wrap">
            {event.comment}
          </p>
        )}
        {event.diffs?.map((diff, index) => (
          <FixDiff key={index} {...diff} />
        ))}
        {event.undoFixId !== undefined && (
          <UndoFix id={event.undoFixId} summary={event.summary} others={event.others ?? 0} />
        )}
      </div>
    </li>
  );
}

export function History({ id }: { id: number }): ReactNode {
  return (
    <QueryState query={useApi(getHistory, { params: { id } })}>
      {({ events }) => (
        <ol aria-label="History" className="px-4 pt-4">
          {events.map((event, index) => (
            <Event key={events.length - index} event={event} id={id} />
          ))}
        </ol>
      )}
    </QueryState>
  );
}

"use client";
import clsx from "clsx";
import { ArchiveRestore, Ban, Image, Newspaper, Tag, UserRound } from "lucide-react";
import Link from "next/link";
import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { useMay } from "@/components/api/use-me";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { CopyButton } from "@/components/ui/copy-button";
import { Diff } from "@/components/ui/diff";
import { plural } from "@/components/ui/format";
import { StatusBadge, type Status } from "@/components/ui/status-badges";
import { TimeAgo } from "@/components/ui/time-ago";
import { tickByHand, type ByHandItem, type ByHandKind, type Difference } from "@/lib/api/by-hand";

export const KINDS: Record<ByHandKind, Status & { plural: string }> = {
  takedown: { label: "Take down", plural: "Takedowns", tone: "danger", icon: Ban },
  put_back: { label: "Put back", plural: "To put back", tone: "accent", icon: ArchiveRestore },
  article: { label: "Correct the article", plural: "Articles", tone: "warning", icon: Newspaper },
  author: { label: "Correct the author", plural: "Authors", tone: "warning", icon: UserRound },
  medium: { label: "Correct the picture or video", plural: "Media", tone: "warning", icon: Image },
  taxonomy: { label: "Correct the category or tag", plural: "Taxonomies", tone: "warning", icon: Tag },
};

const SHOWN = 3;

function Differences({ differences }: { differences: Difference[] }): ReactNode {
  const [all, setAll] = useState(false);
  const hidden = all ? 0 : Math.max(differences.length - SHOWN, 0);
  return (
    <>
      {differences.slice(0, differences.length - hidden).map(({ field, before, after }, index) => (
        <div key={index} className="mt-2">
          <p className="flex h-7 items-center gap-1 text-xs font-medium">
            <span className="truncate">{field}</span>
            {after && <CopyButton iconOnly label={`Copy the new value of ${field}`} text={after} />}
          </p>
          <Diff before={before ?? ""} after={after ?? ""} />
        </div>
      ))}
      {hidden > 0 && (
        <Button size="sm" className="mt-2" onClick={() => setAll(true)}>
          Show {plural(hidden, "more difference")}
        </Button>
      )}
    </>
  );
}

export function ByHandRow({ item }: { item: ByHandItem }): ReactNode {
  const { id, kind, sourceId, graflyId, documentId, reason, differences, doneAt, doneByName } = item;
  const title = item.title || sourceId;
  const mayTick = useMay("decide");
  const tick = useApiMutation(tickByHand, {
    onSuccess: (_, { body }) => toast.success(body.done ? "Moved to Done" : "Moved back to To do"),
  });
  const { plural: _plural, ...look } = KINDS[kind];
  return (
    <li aria-label={title} className="flex gap-3 px-4 py-3.5 text-sm">
      <span className="mt-1">
        <Checkbox
          aria-label={`Done: ${title}`}
          checked={tick.isPending ? tick.variables.body.done : doneAt !== null}
          disabled={!mayTick}
          onChange={(done) => tick.mutate({ params: { id }, body: { done } })}
        />
      </span>
      <div className="min-w-0 flex-1">
        <div className="flex flex-wrap items-center gap-x-2.5 gap-y-1">
          <Link
            href={`/articles/${documentId}`}
            prefetch={false}
            dir="auto"
            className={clsx("headline wrap-anywhere hover:underline", doneAt && "text-muted")}
          >
            {title}
          </Link>
          <StatusBadge {...look} />
          {item.unapproved && <Badge>Not approved yet</Badge>}
        </div>
        <p className="flex min-h-7 flex-wrap items-center gap-x-1 text-xs wrap-anywhere text-muted">
          <span>id {sourceId}</span>
          {graflyId && (
            <>
              <span>
                · Graf.ly id <code>{graflyId}</code>
              </span>
              <CopyButton iconOnly label={`Copy the Graf.ly id of ${title}`} text={graflyId} />
            </>
          )}
          {doneAt && (
            <span>
              · Done by {doneByName} <TimeAgo when={doneAt} />
            </span>
          )}
        </p>
        {kind === "put_back" && <p>It was taken down, and its exclusion has been lifted since.</p>}
        {reason && (
          <p dir="auto" className="border-l-2 border-line-strong pl-2 whitespace-pre-wrap wrap-anywhere">
            {reason}
          </p>
        )}
        <Differences differences={differences} />
      </div>
    </li>
  );
}

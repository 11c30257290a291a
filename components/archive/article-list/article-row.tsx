"use client";
import clsx from "clsx";
import { LiveLine } from "@/components/archive/live/live-facts";
import { Signature } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { MatchLine } from "@/components/shell/match-line";
import { Avatar } from "@/components/ui/avatar";
import { Checkbox } from "@/components/ui/checkbox";
import { plural } from "@/components/ui/format";
import { MarkedText } from "@/components/ui/marked-text";
import { LEVELS } from "@/components/ui/status-badges";
import { Td, Tr } from "@/components/ui/table";
import { TEXT } from "@/components/ui/tone";
import type { DocumentRow } from "@/lib/api/documents";
import { DocumentBadge, VIA_WORDS } from "./document-badge";
import { documentTitle } from "@/components/preview/document-title";
import { RequestLine } from "./request-line";
import { UnreadableRecord } from "./unreadable-record";
import { useSiteDay } from "@/components/preview/use-site-day";

function State({ row }: { row: DocumentRow }): ReactNode {
  return (
    <span className="inline-flex items-center gap-1.5 text-xs whitespace-nowrap text-muted">
      <DocumentBadge document={row} />
      {row.state === "approved" && row.standing === "current" && row.via && VIA_WORDS[row.via]}
      {row.signed && <Signature role="img" aria-label="Signed" className="size-3.5" />}
    </span>
  );
}

function Findings({ row }: { row: DocumentRow }): ReactNode {
  const counts = [
    ["error", row.errors],
    ["warning", row.warnings],
    ["gap", row.gaps],
  ] as const;
  return (
    <span className="inline-flex gap-2.5">
      {counts.map(([level, count]) => {
        const { icon: Icon, tone } = LEVELS[level];
        const words = plural(count, level);
        return (
          count > 0 && (
            <span
              key={level}
              role="img"
              aria-label={words}
              title={words}
              className={clsx("inline-flex items-center gap-1 text-xs font-medium tabular-nums", TEXT[tone])}
            >
              <Icon className="size-3.5" />
              {count}
            </span>
          )
        );
      })}
    </span>
  );
}

interface Props {
  row: DocumentRow;
  href: string;
  batchName?: string;
  /** Left out where nothing can be done to a selection. */
  selection?: { checked: boolean; onChange: (checked: boolean) => void };
}

export function ArticleRow({ row, href, batchName, selection }: Props): ReactNode {
  const formatDay = useSiteDay();
  const title = documentTitle(row);
  const inTitle = row.matches?.find(({ kind }) => kind === "title");
  const facts = [row.byline, batchName, row.novelty === "changed" && "Changed since the last export"];
  const published = row.publishedAt && formatDay(row.publishedAt);
  return (
    <Tr className={clsx(selection?.checked && "bg-accent-soft/50")}>
      {selection && (
        <Td className="pr-0">
          {row.kind !== "unreadable" && (
            <span className="relative z-10 flex">
              <Checkbox aria-label={`Select ${title}`} {...selection} />
            </span>
          )}
        </Td>
      )}
      <Td className="py-2">
        {row.kind === "unreadable" ? (
          <UnreadableRecord row={row} />
        ) : (
          <>
            <Link
              href={href}
              prefetch={false}
              dir="auto"
              className="headline line-clamp-2 text-left wrap-anywhere after:absolute after:inset-0"
            >
              {inTitle ? <MarkedText parts={inTitle.parts} /> : title}
            </Link>
            <p className="truncate text-xs text-muted">{facts.filter(Boolean).join(" · ")}</p>
            {row.request && <RequestLine request={row.request} />}
            {row.matches?.map(
              (match, index) =>
                match !== inTitle && (
                  <MatchLine key={index} match={match} className="mt-1 line-clamp-2 wrap-anywhere" />
                ),
            )}
            <LiveLine live={row.live} />
            {row.lapseReason && <p className="text-xs text-warning">Approval lapsed: {row.lapseReason}</p>}
          </>
        )}
        <p className="mt-1.5 flex flex-wrap items-center gap-x-3 gap-y-1 text-xs text-muted md:hidden">
          <State row={row} /> {published} <Findings row={row} />
        </p>
      </Td>
      <Td className="whitespace-nowrap text-muted tabular-nums max-md:hidden">{published}</Td>
      <Td className="max-md:hidden">
        <Findings row={row} />
      </Td>
      <Td className="max-md:hidden">
        <State row={row} />
      </Td>
      <Td className="max-xl:hidden">
        {row.assignee && (
          <span className="flex items-center gap-2 text-muted">
            <Avatar name={row.assignee.name} />
            <span className="truncate">{row.assignee.name}</span>
          </span>
        )}
      </Td>
    </Tr>
  );
}

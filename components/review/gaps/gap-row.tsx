"use client";
import { CircleAlert, MessageSquare, Ticket } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { causeHref, listHref } from "@/components/shell/links";
import { Avatar } from "@/components/ui/avatar";
import { Checkbox } from "@/components/ui/checkbox";
import { formatNumber, formatYears, plural } from "@/components/ui/format";
import { Meter } from "@/components/ui/meter";
import { Td, Tr } from "@/components/ui/table";
import type { Gap } from "@/lib/api/gaps";
import { exampleHref } from "./gap-search";
import { GapStatus } from "./gap-status";

interface Props {
  gap: Gap;
  href: string;
  articles: number;
  batch: string | undefined;
  /** Absent for someone who may not settle gaps. */
  selection?: { checked: boolean; onChange: (checked: boolean) => void };
}

/** What the status badge leaves unsaid. */
function detailOf({ settled, recommended }: Gap): string {
  if (!settled) return `${recommended.label.replace(" it", "")}?`;
  if (settled.resolution.action === "keep") return "as hidden data";
  return settled.resolution.action === "map" ? settled.label.replace("Map it ", "") : "";
}

export function GapRow({ gap, href, articles, batch, selection }: Props): ReactNode {
  const [example] = gap.examples;
  const detail = detailOf(gap);
  return (
    <Tr>
      {selection && (
        <Td className="w-4">
          <Checkbox aria-label={`Select ${gap.title}`} {...selection} />
        </Td>
      )}
      <Td className="w-full max-w-0 py-1.5">
        <div className="flex flex-wrap items-center gap-x-2.5">
          <Link href={href} className="py-0.5 font-medium wrap-anywhere hover:text-accent hover:underline">
            {gap.title}
          </Link>
          {gap.comments > 0 && (
            <span
              className="flex items-center gap-1 text-xs text-muted"
              title={plural(gap.comments, "comment")}
            >
              <MessageSquare className="size-3.5" />
              {gap.comments} <span className="sr-only">comments</span>
            </span>
          )}
          {gap.ticketUrl && (
            <a
              href={gap.ticketUrl}
              target="_blank"
              rel="noreferrer"
              className="link flex items-center gap-1 text-xs"
            >
              <Ticket className="size-3.5" />
              Ticket
            </a>
          )}
        </div>
        {example && (
          <Link
            href={exampleHref(example, gap.key, batch)}
            title={`See it in “${example.title}”`}
            className="block truncate py-1 font-mono text-xs text-muted hover:text-ink hover:underline"
          >
            {example.sample || example.title || "See an example"}
          </Link>
        )}
      </Td>
      <Td numeric>
        <Link
          href={listHref({ cause: gap.key, batch })}
          className="hover:underline"
          aria-label={`${plural(gap.documents, "article")} with ${gap.title}`}
        >
          {formatNumber(gap.documents)}
        </Link>
      </Td>
      <Td className="max-md:hidden">
        <Meter part={gap.documents} whole={articles} tone={gap.settled ? "neutral" : "gap"} />
      </Td>
      <Td className="whitespace-nowrap text-muted tabular-nums max-lg:hidden">
        {formatYears(gap.firstYear, gap.lastYear)}
      </Td>
      <Td className="max-xl:hidden">
        {gap.owner ? (
          <span className="flex items-center gap-1.5">
            <Avatar name={gap.owner.name} />
            <span className="max-w-24 truncate">{gap.owner.name}</span>
          </span>
        ) : (
          <span className="text-muted">–</span>
        )}
      </Td>
      <Td>
        <div className="flex items-center gap-2 md:w-60">
          <GapStatus gap={gap} />
          <span className="truncate text-xs text-muted max-md:hidden" title={detail}>
            {detail}
          </span>
        </div>
        {gap.stuckCause && gap.stuck > 0 && (
          <Link
            href={causeHref(gap.stuckCause, batch)}
            className="flex items-center gap-1 py-1 text-xs whitespace-nowrap text-danger hover:underline"
          >
            <CircleAlert className="size-3.5" />
            Fails in {formatNumber(gap.stuck)}
          </Link>
        )}
      </Td>
    </Tr>
  );
}

"use client";
import { ChevronLeft, ChevronRight, List } from "lucide-react";
import type { ReactNode } from "react";
import { listHref } from "@/components/shell/links";
import { IconButton, LinkButton } from "@/components/ui/button";
import { formatNumber } from "@/components/ui/format";
import { Tooltip } from "@/components/ui/tooltip";
import type { DocumentFilter } from "@/lib/api/documents";
import type { QueueState, ReviewQueue } from "./review-queue";

const atLeast = (count: number, exact: boolean): string => formatNumber(count) + (exact ? "" : "+");

function positionOf({ position, ids, id }: QueueState): { label: string; percent: number } | null {
  if (!position) return null;
  const at = Math.max(1, position.before + 1 + ids.indexOf(id) - ids.indexOf(position.startId));
  const of = Math.max(at, position.total);
  const label = `${atLeast(at, position.beforeIsExact)} of ${atLeast(of, position.totalIsExact)}`;
  return { label, percent: ((at - 1) / of) * 100 };
}

interface Props {
  queue: ReviewQueue;
  state: QueueState;
  filter: DocumentFilter;
}

export function QueuePosition({ queue, state, filter }: Props): ReactNode {
  const position = positionOf(state);
  const ended = state.phase === "ended";
  const percent = ended ? 100 : (position?.percent ?? 0);
  return (
    <nav aria-label="Queue" className="flex shrink-0 items-center">
      <Tooltip content="Back to the list">
        <LinkButton variant="ghost" icon={List} aria-label="Back to the list" href={listHref(filter)} />
      </Tooltip>
      <IconButton label="Previous article (B)" icon={ChevronLeft} onClick={() => void queue.back()} />
      <span className="min-w-14 text-center text-sm whitespace-nowrap text-muted tabular-nums">
        {ended ? "End" : position?.label}
      </span>
      <IconButton
        label="Skip to the next (S)"
        icon={ChevronRight}
        disabled={ended}
        onClick={() => queue.skip()}
      />
      <div
        role="progressbar"
        aria-label="Progress through the queue"
        aria-valuenow={Math.round(percent)}
        className="absolute -bottom-px left-0 h-0.5 bg-accent transition-[width]"
        style={{ width: `${percent}%` }}
      />
    </nav>
  );
}

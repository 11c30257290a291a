"use client";
import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "./button";
import { formatNumber } from "./format";

interface Props {
  label: string;
  offset: number;
  limit: number;
  total: number;
  onTurn: (offset: number) => void;
}

/** For a list that is paged by position. It shows nothing while one page holds all. */
export function OffsetPager({ label, offset, limit, total, onTurn }: Props): ReactNode {
  if (offset === 0 && total <= limit) return null;
  return (
    <nav aria-label={label} className="flex items-center gap-2 border-t px-4 py-2.5 text-sm text-muted">
      <span className="flex-1 tabular-nums">
        {formatNumber(Math.min(offset + 1, total))}–{formatNumber(Math.min(offset + limit, total))} of{" "}
        {formatNumber(total)}
      </span>
      <Button
        size="sm"
        icon={ChevronLeft}
        disabled={offset === 0}
        onClick={() => onTurn(Math.max(offset - limit, 0))}
      >
        Previous
      </Button>
      <Button size="sm" disabled={offset + limit >= total} onClick={() => onTurn(offset + limit)}>
        Next <ChevronRight />
      </Button>
    </nav>
  );
}

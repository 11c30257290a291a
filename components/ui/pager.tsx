"use client";
import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "./button";

interface Props {
  /** The cursors of a paged reply. */
  page: { previous: number | null; next: number | null };
  onTurn: (
    cursor: { before: number | undefined; after: number | undefined },
    options: { push: true },
  ) => void;
  children?: ReactNode;
}

export function Pager({ page: { previous, next }, onTurn, children }: Props): ReactNode {
  function turn(before: number | null, after: number | null): void {
    onTurn({ before: before ?? undefined, after: after ?? undefined }, { push: true });
    window.scrollTo({ top: 0 });
  }
  return (
    <nav aria-label="Pages" className="flex items-center gap-2 border-t px-4 py-2.5 text-sm text-muted">
      <span className="flex-1">{children}</span>
      <Button size="sm" icon={ChevronLeft} disabled={previous === null} onClick={() => turn(previous, null)}>
        Previous
      </Button>
      <Button size="sm" disabled={next === null} onClick={() => turn(null, next)}>
        Next <ChevronRight />
      </Button>
    </nav>
  );
}

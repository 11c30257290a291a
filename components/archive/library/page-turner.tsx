"use client";
import { ChevronRight, ChevronsLeft } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";

export interface Paging {
  after: string | undefined;
  onTurn: (after: string | undefined) => void;
}

export function PageTurner({ after, next, onTurn }: Paging & { next: string | null }): ReactNode {
  if (!after && !next) return null;
  return (
    <nav aria-label="Pages" className="flex justify-end gap-2 border-t px-4 py-2.5">
      <Button size="sm" icon={ChevronsLeft} disabled={!after} onClick={() => onTurn(undefined)}>
        First page
      </Button>
      <Button size="sm" disabled={!next} onClick={() => onTurn(next ?? undefined)}>
        Next <ChevronRight />
      </Button>
    </nav>
  );
}

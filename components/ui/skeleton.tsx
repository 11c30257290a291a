import clsx from "clsx";
import type { ReactNode } from "react";

export function Skeleton({ className = "h-4 w-full" }: { className?: string }): ReactNode {
  return <div aria-hidden data-skeleton className={clsx("animate-pulse rounded-md bg-line/70", className)} />;
}

const WIDTHS = ["w-3/5", "w-2/5", "w-1/2"];

export function SkeletonRows({ rows = 6 }: { rows?: number }): ReactNode {
  return (
    <div role="status" aria-label="Loading" className="divide-y">
      {Array.from({ length: rows }, (_, row) => (
        <div key={row} className="flex items-center justify-between gap-6 p-4">
          <Skeleton className={clsx("h-3.5", WIDTHS[row % WIDTHS.length])} />
          <Skeleton className="h-3.5 w-16" />
        </div>
      ))}
    </div>
  );
}

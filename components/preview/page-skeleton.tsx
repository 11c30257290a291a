import clsx from "clsx";
import type { ReactNode } from "react";
import { Skeleton } from "@/components/ui/skeleton";

export function PageSkeleton({ className }: { className?: string }): ReactNode {
  return (
    <div
      role="status"
      aria-label="Loading the article"
      className={clsx("size-full overflow-hidden bg-surface", className)}
    >
      <div className="mx-auto flex max-w-2xl flex-col gap-3 px-6 pt-16">
        <p aria-hidden className="eyebrow">
          Loading the article…
        </p>
        <Skeleton className="h-9 w-full" />
        <Skeleton className="h-9 w-3/5" />
        <Skeleton className="mt-2 h-3 w-48" />
        <Skeleton className="my-5 h-64 w-full" />
        <Skeleton />
        <Skeleton />
        <Skeleton className="h-4 w-4/5" />
      </div>
    </div>
  );
}

import type { ReactNode } from "react";
import { Skeleton } from "@/components/ui/skeleton";

export function PageSkeleton(): ReactNode {
  return (
    <div role="status" aria-label="Loading the article" className="size-full overflow-hidden bg-surface">
      <div className="mx-auto flex max-w-2xl flex-col gap-3 px-6 pt-16">
        <Skeleton className="h-3 w-20" />
        <Skeleton className="h-9 w-full" />
        <Skeleton className="h-9 w-3/5" />
        <Skeleton className="my-5 h-64 w-full" />
        <Skeleton />
        <Skeleton />
        <Skeleton className="h-4 w-4/5" />
      </div>
    </div>
  );
}

"use client";
import { ChevronLeft, SearchX } from "lucide-react";
import Link from "next/link";
import { useParams } from "next/navigation";
import type { ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { EmptyState } from "@/components/ui/empty-state";
import { QueryState } from "@/components/ui/query-state";
import { listTargets, type Target } from "@/lib/api/targets";

/** The layout of a screen about one target. The target's id comes from the address. */
export function WithTarget({ children }: { children: (target: Target) => ReactNode }): ReactNode {
  const { id } = useParams<{ id: string }>();
  return (
    <>
      <Link
        href="/settings/targets"
        className="-mb-2 -ml-1 flex w-fit items-center text-sm text-muted hover:text-ink"
      >
        <ChevronLeft /> All targets
      </Link>
      <QueryState query={useApi(listTargets, {})}>
        {({ targets }) => {
          const target = targets.find((each) => each.id === id);
          return target ? children(target) : <EmptyState icon={SearchX} title="There is no such target" />;
        }}
      </QueryState>
    </>
  );
}

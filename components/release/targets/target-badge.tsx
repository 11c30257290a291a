"use client";
import Link from "next/link";
import type { ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { Tooltip } from "@/components/ui/tooltip";
import { listTargets } from "@/lib/api/targets";
import { KindBadge } from "./kind-badge";

const REFRESH_MS = 60_000;

/** Says on every screen whether pushes go to the sandbox or to a real Graf.ly. */
export function TargetBadge(): ReactNode {
  const target = useApi(listTargets, {}, { refetchInterval: REFRESH_MS }).data?.targets[0];
  if (!target) return null;
  return (
    <Tooltip
      content={target.url ? `Pushes go to ${target.name}, at ${target.url}` : "Pushes stay inside Galley"}
    >
      <Link
        href="/settings/targets"
        prefetch={false}
        className="flex h-8 items-center gap-1.5 rounded-md text-xs text-muted hover:text-ink"
      >
        <span className="max-sm:sr-only">Target</span> <KindBadge kind={target.kind} />
      </Link>
    </Tooltip>
  );
}

import clsx from "clsx";
import Link from "next/link";
import type { ReactNode } from "react";
import { ShareBar } from "@/components/archive/charts/share-bar";
import { decidedOf, stateShares } from "@/components/archive/charts/state-shares";
import { listHref } from "@/components/shell/links";
import { Card } from "@/components/ui/card";
import { formatNumber, formatPercent, plural } from "@/components/ui/format";
import type { BatchCounts } from "@/lib/api/batches";
import type { DocumentFilter } from "@/lib/api/documents";

/** Review progress for one batch, or for all batches if `batch` is not given. */
export function ReviewProgress({ counts, batch }: { counts: BatchCounts; batch?: string }): ReactNode {
  const shares = stateShares(counts);
  const [decided, total] = decidedOf(counts);
  const { read, bulk, sample } = counts.approvedVia;
  const via = [
    [read, "read"],
    [bulk, "in bulk"],
    [sample, "by sample"],
  ] as const;
  const also: [number, string, DocumentFilter][] = [
    [counts.lapsed, plural(counts.lapsed, "lapsed approval"), { state: "lapsed" }],
    [counts.stubs, plural(counts.stubs, "stub"), { kind: "stub" }],
    [counts.superseded, `${formatNumber(counts.superseded)} superseded`, { state: "superseded" }],
    [counts.unreadable, plural(counts.unreadable, "unreadable record"), { kind: "unreadable" }],
  ];
  const others = also.filter(([count]) => count > 0);
  return (
    <Card className="flex flex-col gap-3 px-4 py-3.5">
      <div className="flex items-baseline justify-between gap-4">
        <h2 className="font-semibold">
          {formatNumber(decided)} of {plural(total, "article")} decided
        </h2>
        <span className="font-serif text-2xl leading-none font-medium">{formatPercent(decided, total)}</span>
      </div>
      <ShareBar shares={shares} className="h-2" />
      <ul className="-mx-2 grid flex-1 text-sm">
        {shares.map(({ state, label, value, fill }) => (
          <li key={state}>
            <Link
              href={listHref({ batch, state })}
              className="flex h-full min-h-7 items-center gap-2 rounded-md px-2 hover:bg-hover"
            >
              <span className={clsx("size-2 shrink-0 rounded-xs", fill)} />
              {label}{" "}
              <span className="min-w-0 flex-1 truncate text-xs text-muted">
                {state === "approved" &&
                  via
                    .flatMap(([count, how]) => (count > 0 ? `${formatNumber(count)} ${how}` : []))
                    .join(", ")}
              </span>{" "}
              <span className="tabular-nums">{formatNumber(value)}</span>
            </Link>
          </li>
        ))}
      </ul>
      {others.length > 0 && (
        <p className="mt-auto flex flex-wrap gap-x-3 gap-y-1 border-t pt-3 text-sm text-muted">
          Also:
          {others.map(([, words, filter]) => (
            <Link key={words} href={listHref({ ...filter, batch })} className="link">
              {words}
            </Link>
          ))}
        </p>
      )}
    </Card>
  );
}

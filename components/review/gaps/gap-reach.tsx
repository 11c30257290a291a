"use client";
import Link from "next/link";
import type { ReactNode } from "react";
import { listHref } from "@/components/shell/links";
import { Section } from "@/components/ui/card";
import { formatPercent, formatYears, plural } from "@/components/ui/format";
import type { GapDetail } from "@/lib/api/gaps";
import { exampleHref } from "./gap-search";

/** A stray date centuries off must not flatten the chart. */
const MOST_YEARS = 60;

function Years({ years }: Pick<GapDetail, "years">): ReactNode {
  const last = years.at(-1)?.year ?? 0;
  const first = years.find(({ year }) => year > last - MOST_YEARS)?.year ?? last;
  if (first === last) return null;
  const counts = new Map(years.map(({ year, documents }) => [year, documents]));
  const most = Math.max(...counts.values());
  const words = (year: number): string => `${year}: ${plural(counts.get(year) ?? 0, "article")}`;
  return (
    <div role="img" aria-label={years.map(({ year }) => words(year)).join(", ")} className="px-4 pt-3 pb-2">
      <div className="flex h-12 items-end gap-0.5 border-b">
        {Array.from({ length: last - first + 1 }, (_, index) => first + index).map((year) => (
          <span
            key={year}
            title={words(year)}
            className="flex-1 rounded-t-xs bg-gap-fill/70"
            style={{ height: counts.has(year) ? `max(2px, ${(100 * (counts.get(year) ?? 0)) / most}%)` : 0 }}
          />
        ))}
      </div>
      <div className="mt-1 flex justify-between text-xs text-muted tabular-nums">
        <span>{first}</span>
        <span>{last}</span>
      </div>
    </div>
  );
}

export function GapReach({ gap, batch }: { gap: GapDetail; batch: string | undefined }): ReactNode {
  const share = formatPercent(gap.documents, Math.max(gap.documents, gap.articles));
  const years = formatYears(gap.firstYear, gap.lastYear);
  const reach = (
    <>
      <Link className="link" href={listHref({ cause: gap.key, batch })}>
        {plural(gap.documents, "article")}
      </Link>
      , {share} of the {batch ? "batch" : "archive"}
      {years && `, ${years}`}
    </>
  );
  return (
    <Section title="Reach" description={reach} flush>
      <div className="divide-y">
        <Years years={gap.years} />
        <ul aria-label="Examples" className="divide-y">
          {gap.examples.map((example) => (
            <li key={example.documentId}>
              <Link
                href={exampleHref(example, gap.key, batch)}
                className="block px-4 py-2 -outline-offset-2 hover:bg-hover/60"
              >
                <span className="block truncate text-sm font-medium">{example.title || "Untitled"}</span>
                <span className="block truncate font-mono text-xs text-muted" title={example.sample}>
                  {example.sample}
                </span>
              </Link>
            </li>
          ))}
        </ul>
      </div>
    </Section>
  );
}

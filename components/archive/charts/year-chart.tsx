"use client";
import clsx from "clsx";
import Link from "next/link";
import type { ReactNode } from "react";
import { listHref } from "@/components/shell/links";
import { Section } from "@/components/ui/card";
import { formatNumber, plural } from "@/components/ui/format";
import { Tooltip } from "@/components/ui/tooltip";
import { describeShares, type Share } from "./share-bar";
import { STATE_FILLS } from "./state-shares";
import { yearColumns, type YearCount } from "./year-columns";

const sharesOf = ({ articles, approved, excluded, blocked }: Omit<YearCount, "year">): Share[] => [
  { label: "Approved", value: approved, fill: STATE_FILLS.approved },
  { label: "Excluded", value: excluded, fill: STATE_FILLS.excluded },
  { label: "Blocked", value: blocked, fill: STATE_FILLS.blocked },
  {
    label: "To decide",
    value: Math.max(0, articles - approved - excluded - blocked),
    fill: STATE_FILLS.pending,
  },
];

const LEGEND = sharesOf({ articles: 0, approved: 0, excluded: 0, blocked: 0 });
const COMPACT = new Intl.NumberFormat("en-GB", { notation: "compact" });

function Column({ count, most, batch }: { count: YearCount; most: number; batch: string }): ReactNode {
  const { year, articles } = count;
  const shares = sharesOf(count);
  const words = `${year ?? "No date"}: ${plural(articles, "article")} (${describeShares(shares)})`;
  const look =
    "flex h-full flex-col justify-end rounded-md px-1 text-center text-[0.6875rem] text-muted tabular-nums -outline-offset-2";
  const drawing = (
    <>
      {articles > 0 && (articles < 1000 ? formatNumber(articles) : COMPACT.format(articles))}
      <span
        className="mx-auto mt-0.5 flex min-h-px w-full max-w-9 flex-col-reverse overflow-hidden rounded-t-[3px] bg-line"
        style={{ height: `calc(${articles / most} * (100% - 3rem))` }}
      >
        {shares.map(
          ({ label, value, fill }) =>
            value > 0 && (
              <span key={label} className={clsx("min-h-0.5 basis-0", fill)} style={{ flexGrow: value }} />
            ),
        )}
      </span>
      <span className="-mx-2 pt-1.5 whitespace-nowrap">{year ?? "No date"}</span>
    </>
  );
  return (
    <Tooltip content={words}>
      {year === null || articles === 0 ? (
        <span role="img" aria-label={words} className={look}>
          {drawing}
        </span>
      ) : (
        <Link
          href={listHref({ batch, year })}
          prefetch={false}
          aria-label={words}
          className={clsx(look, "hover:bg-hover")}
        >
          {drawing}
        </Link>
      )}
    </Tooltip>
  );
}

export function YearChart({ years, batch }: { years: YearCount[]; batch: string }): ReactNode {
  const most = Math.max(1, ...years.map(({ articles }) => articles));
  return (
    <Section
      title="Articles by year"
      actions={LEGEND.map(({ label, fill }) => (
        <span key={label} className="flex items-center gap-1 text-xs text-muted">
          <span className={clsx("size-2 rounded-xs", fill)} />
          {label}
        </span>
      ))}
    >
      <div className="flex h-full min-h-60 justify-center-safe overflow-x-auto">
        {yearColumns(years).map((count, index) =>
          count === "break" ? (
            <span key={index} aria-hidden className="self-end px-0.5 text-[0.6875rem] text-faint">
              …
            </span>
          ) : (
            <div
              key={index}
              className={clsx("max-w-20 flex-1", count.year === null ? "min-w-12" : "min-w-9")}
            >
              <Column count={count} most={most} batch={batch} />
            </div>
          ),
        )}
      </div>
    </Section>
  );
}

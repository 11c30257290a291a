"use client";
import clsx from "clsx";
import { CircleCheck } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { causeHref } from "@/components/shell/links";
import { Section } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { formatNumber, plural } from "@/components/ui/format";
import { QueryState } from "@/components/ui/query-state";
import { LEVELS } from "@/components/ui/status-badges";
import { FILL, TEXT } from "@/components/ui/tone";
import { listCauses, type Cause } from "@/lib/api/causes";
import { Level } from "@/lib/api/findings";

const SHOWN = 8;

function Bars({ causes, batch }: { causes: Cause[]; batch?: string }): ReactNode {
  const most = Math.max(...causes.map(({ findings }) => findings));
  return (
    <ul className="@container -mx-2">
      {causes.map(({ key, title, level, findings }) => {
        const { icon: Icon, tone, label } = LEVELS[level];
        return (
          <li key={key}>
            <Link
              href={causeHref(key, batch)}
              title={`${label}: ${title}`}
              className="flex h-8 items-center gap-2 rounded-md px-2 text-sm hover:bg-hover"
            >
              <Icon role="img" aria-label={label} className={TEXT[tone]} />
              <span className="w-3/5 truncate @2xl:w-2/5">{title}</span>{" "}
              <span className="flex min-w-0 flex-1 items-center gap-2 text-xs text-muted tabular-nums">
                <span
                  className={clsx("h-2.5 min-w-0.5 rounded-xs", FILL[tone])}
                  style={{
                    width: `calc(${findings / most} * (100% - ${formatNumber(most).length + 1.5}ch))`,
                  }}
                />
                {formatNumber(findings)}
              </span>
            </Link>
          </li>
        );
      })}
    </ul>
  );
}

export function CauseChart({ batch }: { batch?: string }): ReactNode {
  const query = useApi(listCauses, { query: { batch } });
  const open = (query.data?.causes ?? [])
    .filter(({ level, resolution }) => level !== "note" && !resolution)
    .sort(
      (a, b) => Level.options.indexOf(a.level) - Level.options.indexOf(b.level) || b.findings - a.findings,
    );
  return (
    <Section
      title="Findings by cause"
      actions={
        open.length > 0 && (
          <Link href={batch ? `/batches/${batch}/causes` : "/causes"} className="link text-sm">
            {open.length > SHOWN ? `See all ${plural(open.length, "cause")}` : "See the causes"}
          </Link>
        )
      }
    >
      <QueryState query={query}>
        {() =>
          open.length > 0 ? (
            <Bars causes={open.slice(0, SHOWN)} batch={batch} />
          ) : (
            <EmptyState icon={CircleCheck} title="No errors, warnings or open gaps" />
          )
        }
      </QueryState>
    </Section>
  );
}

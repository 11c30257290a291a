"use client";
import clsx from "clsx";
import Link from "next/link";
import { useState, type ReactNode } from "react";
import { href } from "@/components/api/search";
import { useApi } from "@/components/api/use-api";
import { WhatIsLost } from "@/components/archive/differences/proposal-differences";
import { ReadContrast } from "@/components/archive/fixes/read-contrast";
import { causeHref } from "@/components/shell/links";
import { Badge } from "@/components/ui/badge";
import { Checkbox } from "@/components/ui/checkbox";
import { plural } from "@/components/ui/format";
import { Meter } from "@/components/ui/meter";
import { QueryState } from "@/components/ui/query-state";
import { Skeleton } from "@/components/ui/skeleton";
import { getAdviceExamples, type AdviceItem } from "@/lib/api/advice";
import { useOnScreen } from "./use-on-screen";

interface Props {
  item: AdviceItem;
  batch: string | undefined;
  articles: number;
  ticked: boolean;
  disabled: boolean;
  onTick: (ticked: boolean) => void;
}

export function AdviceRow({ item, batch, articles, ticked, disabled, onTick }: Props): ReactNode {
  const { key, cause, title, action, effect, documents, approved, declined } = item;
  const [row, onScreen] = useOnScreen<HTMLLIElement>();
  const [all, setAll] = useState(false);
  const query = useApi(
    getAdviceExamples,
    { query: { key, batch } },
    { enabled: onScreen, staleTime: 60_000 },
  );
  const otherWays =
    item.type === "resolution" ? href("/gaps", { gap: cause, batch }) : causeHref(cause, batch);
  return (
    <li
      ref={row}
      className={clsx(
        "grid gap-x-8 gap-y-3 px-4 py-4 lg:grid-cols-[minmax(0,2fr)_minmax(0,3fr)]",
        !ticked && "bg-canvas",
      )}
    >
      <div className="flex flex-col gap-1.5 text-sm">
        <Checkbox
          checked={ticked}
          disabled={disabled}
          onChange={onTick}
          label={
            <>
              <span className="block font-semibold wrap-anywhere">{title}</span>{" "}
              <span className={clsx("block wrap-anywhere", !ticked && "text-muted line-through")}>
                {action}
              </span>
            </>
          }
        />
        <div className="flex flex-col items-start gap-1.5 pl-6.5">
          {effect && <p className="text-muted">{effect}</p>}
          <div className="flex flex-wrap items-center gap-x-3 gap-y-1 tabular-nums">
            {plural(documents, "document")}
            <Meter
              part={Math.min(documents, articles)}
              whole={articles}
              tone={ticked ? "accent" : "neutral"}
            />
          </div>
          {onScreen && <WhatIsLost proposal={{ advice: key, batch }} />}
          {approved > 0 && <Badge tone="warning">{plural(approved, "approval")} may lapse</Badge>}
          {declined && <p className="text-muted">{declined}.</p>}
          <Link href={otherWays} className="link" aria-label={`Other choices for: ${title}`}>
            Other choices
          </Link>
        </div>
      </div>
      <div className="flex min-w-0 flex-col gap-3">
        <QueryState query={query} skeleton={<Skeleton className="h-20 w-full" />}>
          {({ examples }) =>
            examples.slice(0, all ? undefined : 1).map((example, index) => (
              <div key={example.documentId}>
                <div className="mb-1 flex justify-between gap-4 text-xs">
                  <Link
                    href={href(`/articles/${example.documentId}`, { batch, cause })}
                    className="truncate py-1 font-medium text-muted hover:underline"
                  >
                    {example.title || "Untitled"}
                  </Link>
                  {index === 0 && examples.length > 1 && (
                    <button
                      type="button"
                      aria-expanded={all}
                      className="link shrink-0"
                      onClick={() => setAll(!all)}
                    >
                      {all ? "Fewer examples" : "More examples"}
                    </button>
                  )}
                </div>
                <ReadContrast example={example} />
              </div>
            ))
          }
        </QueryState>
      </div>
    </li>
  );
}

"use client";
import { CircleCheck, Download } from "lucide-react";
import type { ReactNode } from "react";
import { z } from "zod";
import { useApi } from "@/components/api/use-api";
import { useUrlState } from "@/components/api/use-url-state";
import { SafeFixesButton } from "@/components/archive/fixes/safe-fixes-button";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { QueryState } from "@/components/ui/query-state";
import { Segmented } from "@/components/ui/segmented";
import { LEVELS } from "@/components/ui/status-badges";
import { exportFindings, listCauses, type Cause } from "@/lib/api/causes";
import { Level } from "@/lib/api/findings";
import { apiPath } from "@/lib/api/request";
import { CauseColumns, CauseRow } from "./cause-row";

const View = z.object({ level: Level, cause: z.string() });

const atLevel = (causes: Cause[], level: Level | undefined): Cause[] =>
  causes.filter((cause) => (level ? cause.level === level : cause.level !== "note"));

/** `frozen` is for a batch that has left review, where nothing can be fixed. */
export function CauseList({ batch, frozen }: { batch?: string; frozen?: boolean }): ReactNode {
  const [view, setView] = useUrlState(View);
  const query = useApi(listCauses, { query: { batch } });
  const causes = query.data?.causes ?? [];
  // A link to a note must show it, although notes are hidden at first.
  const level =
    view.level ?? (causes.find(({ key }) => key === view.cause)?.level === "note" ? "note" : undefined);
  const shown = atLevel(causes, level);
  return (
    <>
      <div className="flex flex-wrap items-center justify-between gap-3">
        <Segmented
          label="Level"
          value={level ?? "all"}
          onChange={(next) => setView({ level: next === "all" ? undefined : next, cause: undefined })}
          options={[
            { value: "all" as const, label: "All but notes" },
            ...Level.options.map((value) => ({
              value,
              label: `${LEVELS[value].label}s`,
              count: query.data && atLevel(causes, value).length,
            })),
          ]}
        />
        <div className="flex flex-wrap gap-2">
          <LinkButton download icon={Download} href={apiPath(exportFindings, { query: { batch } })}>
            Findings as CSV
          </LinkButton>
          {!frozen && <SafeFixesButton batch={batch} causes={causes} />}
        </div>
      </div>
      <Card className="overflow-hidden">
        <QueryState query={query}>
          {({ articles }) =>
            shown.length === 0 ? (
              <EmptyState icon={CircleCheck} title={level ? `No ${level}s` : "Nothing to put right"}>
                {articles === 0
                  ? "Findings appear here, grouped by cause, as articles are read."
                  : "The checks found none."}
              </EmptyState>
            ) : (
              <>
                <CauseColumns />
                <ul aria-label="Causes" className="divide-y">
                  {shown.map((cause) => (
                    <CauseRow
                      key={cause.key}
                      {...{ cause, articles, batch, frozen }}
                      open={cause.key === view.cause}
                      onToggle={() =>
                        setView({ level, cause: cause.key === view.cause ? undefined : cause.key })
                      }
                    />
                  ))}
                </ul>
              </>
            )
          }
        </QueryState>
      </Card>
    </>
  );
}

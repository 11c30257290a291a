"use client";
import { keepPreviousData } from "@tanstack/react-query";
import { SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { z } from "zod";
import { useApi } from "@/components/api/use-api";
import { useUrlState } from "@/components/api/use-url-state";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { DateChip } from "@/components/ui/date-chip";
import { EmptyState } from "@/components/ui/empty-state";
import { ChoiceChip } from "@/components/ui/filter-chip";
import { Page, PageHeader } from "@/components/ui/page";
import { Pager } from "@/components/ui/pager";
import { QueryState } from "@/components/ui/query-state";
import { SearchInput } from "@/components/ui/search-input";
import { AuditFilter, listAudit, listAuditActions, type AuditRow } from "@/lib/api/audit";
import { listBatches } from "@/lib/api/batches";
import { listPeople } from "@/lib/api/people";
import { AuditEntry } from "./audit-entry";

const View = AuditFilter.omit({ since: true, until: true, limit: true }).extend({
  from: z.iso.date(),
  to: z.iso.date(),
});
const DAY = new Intl.DateTimeFormat("en-GB", { dateStyle: "full" });

/** Midnight where the reader is, since that is the zone in which the times are shown. */
function midnight(day: string, daysLater = 0): string {
  const date = new Date(`${day}T00:00`);
  date.setDate(date.getDate() + daysLater);
  return date.toISOString();
}

function Days({ rows }: { rows: AuditRow[] }): ReactNode {
  return [...Map.groupBy(rows, ({ createdAt }) => DAY.format(new Date(createdAt)))].map(([day, entries]) => (
    <div key={day} className="not-first:border-t">
      <h2 className="eyebrow border-b bg-canvas px-4 py-2">{day}</h2>
      <ul className="divide-y">
        {entries.map((row) => (
          <AuditEntry key={row.id} row={row} />
        ))}
      </ul>
    </div>
  ));
}

export function AuditScreen(): ReactNode {
  const [{ from, to, ...view }, setView] = useUrlState(View);
  const filter: typeof setView = (patch) => setView({ ...patch, after: undefined, before: undefined });
  const query = useApi(
    listAudit,
    { query: { ...view, since: from && midnight(from), until: to && midnight(to, 1) } },
    { placeholderData: keepPreviousData },
  );
  const people = useApi(listPeople, {}).data?.people ?? [];
  const batches = useApi(listBatches, {}).data?.batches ?? [];
  const actions = useApi(listAuditActions, {}).data?.actions ?? [];
  return (
    <Page>
      <PageHeader title="Audit log" description="Every change, who made it and when." />
      <div role="search" aria-label="Filters" className="flex flex-wrap items-center gap-1.5">
        <SearchInput
          label="Search the log"
          value={view.q}
          onChange={(q) => filter({ q })}
          className="w-full max-sm:mb-1 sm:mr-1.5 sm:w-60"
        />
        <ChoiceChip
          label="Person"
          value={view.actor}
          choices={[
            ...people.map(({ id, name }) => ({ value: id, label: name })),
            { value: "galley", label: "Galley itself" },
          ]}
          onChange={(actor) => filter({ actor })}
        />
        <ChoiceChip
          label="Action"
          value={view.action}
          choices={actions.map((value) => ({ value, label: value }))}
          onChange={(action) => filter({ action })}
        />
        <ChoiceChip
          label="Batch"
          value={view.batch}
          choices={batches.map(({ id, name }) => ({ value: id, label: name }))}
          onChange={(batch) => filter({ batch })}
        />
        <DateChip label="Date" from={from} to={to} onChange={filter} />
      </div>
      <Card className="overflow-hidden">
        <QueryState query={query}>
          {(page) =>
            page.rows.length === 0 ? (
              <EmptyState
                icon={SearchX}
                title="Nothing in the log matches"
                action={<LinkButton href="/audit">Clear the filters</LinkButton>}
              />
            ) : (
              <>
                <Days rows={page.rows} />
                {(page.next ?? page.previous) !== null && (
                  <Pager page={page} onTurn={setView}>
                    Newest first
                  </Pager>
                )}
              </>
            )
          }
        </QueryState>
      </Card>
    </Page>
  );
}

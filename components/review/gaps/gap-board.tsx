"use client";
import { CircleCheck, Download, Puzzle, SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { href } from "@/components/api/search";
import { useUrlState } from "@/components/api/use-url-state";
import { RecheckProgress } from "@/components/archive/batch-state/recheck-progress";
import { Button, LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { ChoiceChip } from "@/components/ui/filter-chip";
import { QueryState } from "@/components/ui/query-state";
import { SearchInput } from "@/components/ui/search-input";
import { Segmented } from "@/components/ui/segmented";
import type { Reply } from "@/lib/api/endpoint";
import { exportGaps, type Gap, type listGaps } from "@/lib/api/gaps";
import { apiPath } from "@/lib/api/request";
import { fold } from "@/lib/core/format/keys";
import { BatchChip } from "./batch-chip";
import { GapSearch } from "./gap-search";
import { GapTable } from "./gap-table";
import { GapView } from "./gap-view";
import { GapsFrame } from "./gaps-frame";
import { useGaps } from "./use-gaps";

const NOBODY = "nobody";

function NoGaps({ articles }: { articles: number }): ReactNode {
  return articles === 0 ? (
    <EmptyState
      icon={Puzzle}
      title="Nothing to map yet"
      action={<LinkButton href="/batches">Go to batches</LinkButton>}
    >
      Once a batch is uploaded, each feature that Graf.ly has no place for is ranked here.
    </EmptyState>
  ) : (
    <EmptyState icon={CircleCheck} title="No gaps">
      Everything in these articles has a place in Graf.ly.
    </EmptyState>
  );
}

function Board({ gaps, articles, rechecking }: Reply<typeof listGaps>): ReactNode {
  const [search, patch] = useUrlState(GapSearch);
  const { batch, status, owner, q = "" } = search;
  const matches = (gap: Gap): boolean =>
    fold(`${gap.title} ${gap.key}`).includes(fold(q)) && (!owner || owner === (gap.owner?.id ?? NOBODY));
  const all = gaps.filter(matches);
  const lists = {
    all,
    open: all.filter(({ settled }) => !settled),
    settled: all.filter(({ settled }) => settled),
  };
  const shown = lists[status ?? "all"];
  const owners = new Map(gaps.flatMap((gap) => (gap.owner ? [[gap.owner.id, gap.owner.name] as const] : [])));
  const allSettled = status === "open" && all.length > 0;

  return (
    <>
      <div className="flex flex-wrap items-center gap-2">
        <Segmented
          label="Status"
          value={status ?? "all"}
          onChange={(next) => patch({ status: next === "all" ? undefined : next })}
          options={[
            { value: "all", label: "All", count: all.length },
            { value: "open", label: "Open", count: lists.open.length },
            { value: "settled", label: "Settled", count: lists.settled.length },
          ]}
        />
        <BatchChip value={batch} onChange={(id) => patch({ batch: id })} />
        <ChoiceChip
          label="Owner"
          value={owner}
          onChange={(id) => patch({ owner: id })}
          choices={[...owners, [NOBODY, "Nobody"] as const].map(([value, label]) => ({ value, label }))}
        />
        <SearchInput
          label="Search gaps"
          value={q}
          onChange={(text) => patch({ q: text })}
          className="w-full sm:ml-auto sm:w-60"
        />
      </div>
      <RecheckProgress waiting={rechecking} />
      {shown.length > 0 ? (
        <GapTable
          gaps={shown}
          articles={articles}
          batch={batch}
          hrefOf={(gap) => href("/gaps", { ...search, gap })}
        />
      ) : (
        <Card>
          {gaps.length === 0 ? (
            <NoGaps articles={articles} />
          ) : (
            <EmptyState
              icon={allSettled ? CircleCheck : SearchX}
              title={allSettled ? "Every gap is settled" : "No gap matches"}
              action={
                <Button onClick={() => patch({ status: undefined, owner: undefined, q: undefined })}>
                  Show all gaps
                </Button>
              }
            >
              {allSettled && "The resolutions will apply to later batches too."}
            </EmptyState>
          )}
        </Card>
      )}
    </>
  );
}

export function GapBoard(): ReactNode {
  const [{ gap, batch }] = useUrlState(GapSearch);
  const query = useGaps(batch);
  if (gap) return <GapView key={gap} cause={gap} board={query.data} />;
  const download = (
    <LinkButton icon={Download} href={apiPath(exportGaps, { query: { batch } })} download>
      Download CSV
    </LinkButton>
  );
  return (
    <GapsFrame actions={Boolean(query.data?.gaps.length) && download}>
      <QueryState query={query}>{(board) => <Board {...board} />}</QueryState>
    </GapsFrame>
  );
}

"use client";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { ArrowLeft, CheckCheck, RotateCw, Users } from "lucide-react";
import type { ReactNode } from "react";
import { href } from "@/components/api/search";
import { apiKey, apiQuery, useApi } from "@/components/api/use-api";
import { Button, LinkButton } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { formatNumber, plural } from "@/components/ui/format";
import { Kbd } from "@/components/ui/kbd";
import { countDocuments, type DocumentFilter } from "@/lib/api/documents";
import { listLeases } from "@/lib/api/team";
import { LeasedList, LEASES_POLL_MS } from "./leased-list";
import type { QueueState } from "./review-queue";

interface Props {
  state: QueueState;
  filter: DocumentFilter;
  batchId: string | undefined;
  onBack: () => void;
}

export function QueueEnd({ state, filter, batchId, onBack }: Props): ReactNode {
  const decided = new Map(
    state.acts.flatMap(({ id, kind }) => (kind === "edit" ? [] : [[id, kind] as const])),
  );
  const count = (kind: string): number => [...decided.values()].filter((other) => other === kind).length;
  const tallies = [
    ["Approved", count("approve")],
    ["Changes requested", count("request_changes")],
    ["Excluded", count("exclude")],
    ["Skipped", state.ids.length - decided.size],
  ] as const;

  const rest = filter.queue || filter.request ? filter : { ...filter, state: filter.state ?? "pending" };
  const settled = state.busy.length === 0;
  const options = { enabled: settled, gcTime: 0 };
  const leases = useApi(listLeases, { query: rest }, { ...options, refetchInterval: LEASES_POLL_MS }).data
    ?.leases;
  // A count can be slow, so it is made again only when colleagues have moved on.
  const left = useQuery({
    ...apiQuery(countDocuments, { query: rest }),
    queryKey: [...apiKey(countDocuments), rest, leases?.map(({ documentId }) => documentId)],
    ...options,
    enabled: settled && !!leases,
    placeholderData: keepPreviousData,
  }).data?.total;
  const onlyLeased = !!left && !!leases && left <= leases.length;
  const free = !!left && !onlyLeased;
  const batch = filter.batch ?? batchId;
  return (
    <div className="m-auto max-w-xl">
      <EmptyState
        icon={onlyLeased ? Users : CheckCheck}
        title={onlyLeased ? "Colleagues have the rest" : "That was the last one"}
      >
        {left === undefined && "Counting what is left…"}
        {left === 0 && "Nothing in this queue is waiting for a decision."}
        {!!left && `${plural(left, "article")} ${left === 1 ? "is" : "are"} still in this queue.`}
      </EmptyState>
      {onlyLeased && <LeasedList leases={leases} className="mx-4 -mt-8 mb-11" />}
      <dl className="mx-4 -mt-6 grid grid-cols-2 gap-px overflow-hidden rounded-lg border bg-line sm:grid-cols-4">
        {tallies.map(([label, number]) => (
          <div key={label} className="flex flex-col-reverse items-center bg-surface px-3 py-3">
            <dt className="text-xs whitespace-nowrap text-muted">{label}</dt>
            <dd className="font-serif text-3xl tabular-nums">{formatNumber(number)}</dd>
          </div>
        ))}
      </dl>
      <div className="flex flex-wrap justify-center gap-2 px-4 py-8">
        <Button icon={ArrowLeft} onClick={onBack}>
          Go back <Kbd>B</Kbd>
        </Button>
        {free && (
          <LinkButton variant="primary" icon={RotateCw} href={href("/review", rest)}>
            Go through the rest
          </LinkButton>
        )}
        {batch && (
          <LinkButton
            variant={free ? "secondary" : "primary"}
            href={`/batches/${encodeURIComponent(batch)}${filter.sample ? "/sample" : ""}`}
          >
            {filter.sample ? "See the sample’s result" : "Open the batch"}
          </LinkButton>
        )}
      </div>
    </div>
  );
}

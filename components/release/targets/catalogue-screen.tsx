"use client";
import { keepPreviousData } from "@tanstack/react-query";
import { BookOpen, RefreshCw, SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { useMay } from "@/components/api/use-me";
import { useUrlState } from "@/components/api/use-url-state";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { plural } from "@/components/ui/format";
import { OffsetPager } from "@/components/ui/offset-pager";
import { QueryState } from "@/components/ui/query-state";
import { SearchInput } from "@/components/ui/search-input";
import { Segmented } from "@/components/ui/segmented";
import { Select } from "@/components/ui/select";
import { TimeAgo } from "@/components/ui/time-ago";
import { listMatches, MatchQuery, MatchState, readCatalogue } from "@/lib/api/catalogue";
import type { Target } from "@/lib/api/targets";
import { MatchKind } from "@/lib/grafly/catalogue/item";
import { KIND_WORDS } from "./catalogue-words";
import { MatchRow, STATES } from "./match-row";
import { WithTarget } from "./with-target";

const LIMIT = 50;

function Matches({ target }: { target: Target }): ReactNode {
  const [{ state, kind, q, offset = 0 }, patch] = useUrlState(MatchQuery);
  const page = useApi(
    listMatches,
    { params: { id: target.id }, query: { state, kind, q, offset, limit: LIMIT } },
    { placeholderData: keepPreviousData },
  );
  const filter = (change: Partial<MatchQuery>): void => patch({ ...change, offset: undefined });

  return (
    <QueryState query={page}>
      {({ matches, total, states, tagTypes, namedContexts: contexts }) => (
        <>
          <div className="flex flex-wrap items-center gap-2 border-b px-4 py-3">
            <Segmented
              label="State"
              value={state ?? "all"}
              onChange={(value) => filter({ state: value === "all" ? undefined : value })}
              options={[
                { value: "all" as const, label: "All" },
                ...MatchState.options.map((value) => ({
                  value,
                  label: STATES[value].label,
                  count: states[value],
                })),
              ]}
            />
            <Select
              aria-label="Kind"
              className="w-36"
              value={kind ?? "all"}
              onChange={(value) => filter({ kind: value === "all" ? undefined : value })}
              options={[
                { value: "all" as const, label: "Every kind" },
                ...MatchKind.options.map((value) => ({ value, label: KIND_WORDS[value] })),
              ]}
            />
            <SearchInput
              label="Search by name"
              className="flex-1 basis-36"
              value={q}
              onChange={(text) => filter({ q: text })}
            />
          </div>
          {matches.length === 0 ? (
            <EmptyState icon={SearchX} title="Nothing here">
              {state || kind || q
                ? "No author or taxonomy fits this filter."
                : "The archive has no authors or taxonomies yet."}
            </EmptyState>
          ) : (
            <ul aria-label="Matches" className="divide-y text-sm">
              {matches.map((match) => (
                <MatchRow key={match.key} target={target} match={match} contexts={contexts} />
              ))}
            </ul>
          )}
          <OffsetPager
            label="Pages"
            offset={offset}
            limit={LIMIT}
            total={total}
            onTurn={(to) => patch({ offset: to || undefined }, { push: true })}
          />
          <p className="border-t px-4 py-3 text-xs text-muted">
            Its tag types: {tagTypes.join(", ") || "none"}. Its system tag contexts:{" "}
            {contexts.map(({ name }) => name).join(", ") || "none"}.
          </p>
        </>
      )}
    </QueryState>
  );
}

function Catalogue({ target }: { target: Target }): ReactNode {
  const mayRead = useMay("settle");
  const read = useApiMutation(readCatalogue, {
    success: ({ items, profileChanged }) =>
      `Read ${plural(items, "item")}.${profileChanged ? " The gap rules now use its tag types and contexts." : ""}`,
  });
  const readAt = target.catalogueReadAt;
  const button = mayRead && (
    <Button
      variant={readAt ? "secondary" : "primary"}
      icon={RefreshCw}
      loading={read.isPending}
      onClick={() => read.mutate({ params: { id: target.id } })}
    >
      {readAt ? "Read again" : "Read the catalogue"}
    </Button>
  );

  return (
    <Section
      flush
      title={`Catalogue of ${target.name}`}
      description={
        <>
          A matched author or taxonomy goes out in the target’s spelling. Any other goes out as it is, never
          as a default.
          {readAt && (
            <>
              {" "}
              Read <TimeAgo when={readAt} />.
            </>
          )}
        </>
      }
      actions={readAt && button}
    >
      {readAt ? (
        <Matches target={target} />
      ) : (
        <EmptyState icon={BookOpen} title="Not read yet" action={button}>
          Galley reads the target’s authors, taxonomies and tag types, and matches the archive’s to them.
          Nothing is changed on the target.
        </EmptyState>
      )}
    </Section>
  );
}

export function CatalogueScreen(): ReactNode {
  return <WithTarget>{(target) => <Catalogue target={target} />}</WithTarget>;
}

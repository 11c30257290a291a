"use client";
import type { ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import type { Choice } from "@/components/ui/combobox";
import { DateChip } from "@/components/ui/date-chip";
import { ChoiceChip, FilterChip } from "@/components/ui/filter-chip";
import { formatNumber } from "@/components/ui/format";
import { SearchInput } from "@/components/ui/search-input";
import { LEVELS, STATES } from "@/components/ui/status-badges";
import { listBatches } from "@/lib/api/batches";
import { listCauses } from "@/lib/api/causes";
import { DocumentFilter, ListSort } from "@/lib/api/documents";
import { listPeople } from "@/lib/api/people";
import { ObjectChip } from "./object-chip";
import { SORT_NAMES } from "./sort-heading";
import { ReplaceButton } from "@/components/archive/fixes/replace-button";

const STATE_CHOICES = DocumentFilter.shape.state
  .unwrap()
  .options.map((value) => ({ value, label: STATES[value].label, icon: STATES[value].icon }));

const KINDS = [
  { value: "article", label: "Articles" },
  { value: "stub", label: "Stubs" },
  { value: "unreadable", label: "Unreadable records" },
  { value: "any", label: "Every record" },
] as const satisfies Choice[];

const NOVELTIES = [
  { value: "new", label: "New" },
  { value: "changed", label: "Changed" },
  { value: "unchanged", label: "Unchanged" },
] as const satisfies Choice[];

const COMMENTS = [
  { value: "any", label: "With comments" },
  { value: "none", label: "Without comments" },
] as const satisfies Choice[];

const SAMPLES = { random: "Random", cover: "One of each kind", any: "Either" };

interface Props {
  filter: DocumentFilter;
  /** On a batch's own tab, the batch is not a choice. */
  inBatch: boolean;
  onChange: (patch: DocumentFilter) => void;
}

export function ArticleFilters({ filter, inBatch, onChange }: Props): ReactNode {
  const { sort, ...narrowing } = filter;
  const batches = useApi(listBatches, {}, { enabled: !inBatch }).data?.batches ?? [];
  const causes = useApi(listCauses, { query: { batch: filter.batch } }).data?.causes ?? [];
  const people = useApi(listPeople, {}).data?.people ?? [];
  return (
    <div role="search" aria-label="Filters" className="flex flex-wrap items-center gap-1.5">
      <SearchInput
        label="Search articles"
        placeholder="Words, “a phrase”, address or id"
        value={filter.q}
        onChange={(q) => onChange({ q })}
        className="w-full max-sm:mb-1 sm:mr-1.5 sm:w-72"
      />
      {!inBatch && (
        <ChoiceChip
          label="Batch"
          value={filter.batch}
          choices={batches.map(({ id, name }) => ({ value: id, label: name }))}
          onChange={(batch) => onChange({ batch })}
        />
      )}
      <ChoiceChip
        label="State"
        value={filter.state}
        choices={STATE_CHOICES}
        onChange={(state) => onChange({ state })}
      />
      <ChoiceChip
        label="Cause"
        value={filter.cause}
        choices={causes.map(({ key, title, level, documents }) => ({
          value: key,
          label: title,
          icon: LEVELS[level].icon,
          detail: formatNumber(documents),
        }))}
        onChange={(cause) => onChange({ cause })}
      />
      <ObjectChip
        label="Author"
        group="authors"
        value={filter.author}
        onChange={(author) => onChange({ author })}
      />
      <ObjectChip
        label="Category or tag"
        group="taxonomies"
        value={filter.taxonomy}
        onChange={(taxonomy) => onChange({ taxonomy })}
      />
      <DateChip label="Published" from={filter.from} to={filter.to} onChange={onChange} />
      <ChoiceChip
        label="Assignee"
        value={filter.assignee}
        choices={[
          { value: "me", label: "Me" },
          { value: "nobody", label: "Nobody" },
          ...people.map(({ id, name, role }) => ({ value: id, label: name, detail: role })),
        ]}
        onChange={(assignee) => onChange({ assignee })}
      />
      <ChoiceChip
        label="Waiting for"
        value={filter.queue}
        choices={[
          { value: "me", label: "Me" },
          ...people.map(({ id, name, role }) => ({ value: id, label: name, detail: role })),
        ]}
        onChange={(queue) => onChange({ queue })}
      />
      <FilterChip
        label="Request"
        value={filter.request?.toString()}
        onClear={() => onChange({ request: undefined })}
      />
      <ChoiceChip
        label="Comments"
        value={filter.comments}
        choices={[...COMMENTS]}
        onChange={(comments) => onChange({ comments })}
      />
      <ChoiceChip
        label="Kind"
        value={filter.kind}
        choices={[...KINDS]}
        onChange={(kind) => onChange({ kind })}
      />
      <ChoiceChip
        label="Revision"
        value={filter.novelty}
        choices={[...NOVELTIES]}
        onChange={(novelty) => onChange({ novelty })}
      />
      <ObjectChip label="Uses" value={filter.uses} onChange={(uses) => onChange({ uses })} />
      <FilterChip
        label="Year"
        value={filter.year?.toString()}
        onClear={() => onChange({ year: undefined })}
      />
      <FilterChip
        label="Sample"
        value={filter.sample && SAMPLES[filter.sample]}
        onClear={() => onChange({ sample: undefined })}
      />
      {/* A narrow list has no column of dates to press. */}
      <span className="flex md:hidden">
        <ChoiceChip
          label="Order"
          value={sort}
          choices={ListSort.options.map((value) => ({ value, label: SORT_NAMES[value] }))}
          onChange={(chosen) => onChange({ sort: chosen })}
        />
      </span>
      <ReplaceButton filter={narrowing} className="ml-auto" />
    </div>
  );
}

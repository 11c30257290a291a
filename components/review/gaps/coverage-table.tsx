"use client";
import { keepPreviousData } from "@tanstack/react-query";
import clsx from "clsx";
import { CircleCheck, ListChecks } from "lucide-react";
import { Fragment, type ReactNode } from "react";
import { z } from "zod";
import { useApi } from "@/components/api/use-api";
import { useUrlState } from "@/components/api/use-url-state";
import { Card, Section } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { formatNumber, plural } from "@/components/ui/format";
import { Meter } from "@/components/ui/meter";
import { QueryState } from "@/components/ui/query-state";
import { Segmented } from "@/components/ui/segmented";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import type { Reply } from "@/lib/api/endpoint";
import { getCoverage } from "@/lib/api/gaps";
import { BatchChip } from "./batch-chip";
import { GapsFrame } from "./gaps-frame";

type Coverage = Reply<typeof getCoverage>;

const Search = z.object({
  batch: z.string().max(100).optional(),
  show: z.enum(["used", "unused"]).optional(),
});

/** The first that matches takes the field. */
const GROUPS = [
  { title: "Authors", prefix: "/objects/authors" },
  { title: "Media", prefix: "/objects/media" },
  { title: "Taxonomies", prefix: "/objects/taxonomies" },
  { title: "Content", prefix: "/content" },
  { title: "Metadata", prefix: "/metadata" },
  { title: "Document", prefix: "" },
];
const COLUMNS = [
  ["Document", "Content", "Metadata"],
  ["Authors", "Media", "Taxonomies"],
];

const groupOf = (pattern: string): string | undefined =>
  GROUPS.find(({ prefix }) => pattern.startsWith(prefix))?.title;

function Group({ title, fields, documents }: Coverage & { title: string }): ReactNode {
  if (fields.length === 0) return null;
  const head = (
    <>
      <Th>Field</Th>
      <Th numeric>Documents</Th>
      <Th numeric>Share</Th>
    </>
  );
  return (
    <Section title={title} flush>
      <Table label={`Fields: ${title}`} head={head}>
        {fields.map((field) => (
          <Tr key={field.pattern} className={clsx(field.documents === 0 && "text-muted")}>
            <Td className="w-full py-1.5 font-mono text-xs wrap-anywhere" title={field.label}>
              {field.pattern.split(/(?=\/)/).map((step, index) => (
                <Fragment key={index}>
                  <wbr />
                  {step}
                </Fragment>
              ))}
            </Td>
            <Td numeric className="py-1.5">
              {field.documents > 0 ? formatNumber(field.documents) : "Unused"}
            </Td>
            <Td className="py-1.5">
              <Meter part={field.documents} whole={documents} tone="accent" />
            </Td>
          </Tr>
        ))}
      </Table>
    </Section>
  );
}

function Tables({ fields, documents }: Coverage): ReactNode {
  const [{ batch, show }, patch] = useUrlState(Search);
  const lists = {
    all: fields,
    used: fields.filter((field) => field.documents > 0),
    unused: fields.filter((field) => field.documents === 0),
  };
  const shown = lists[show ?? "all"];
  return (
    <>
      <div className="flex flex-wrap items-center gap-2">
        <Segmented
          label="Fields"
          value={show ?? "all"}
          onChange={(next) => patch({ show: next === "all" ? undefined : next })}
          options={[
            { value: "all", label: "All", count: fields.length },
            { value: "used", label: "Used", count: lists.used.length },
            { value: "unused", label: "Unused", count: lists.unused.length },
          ]}
        />
        <BatchChip value={batch} onChange={(id) => patch({ batch: id })} />
        <p className="text-sm text-muted lg:ml-auto">
          Of {plural(documents, "document")}. An object counts in each document that defines it.
        </p>
      </div>
      {documents === 0 || shown.length === 0 ? (
        <Card>
          {documents === 0 ? (
            <EmptyState icon={ListChecks} title="No documents yet">
              Once a batch is uploaded, this shows which of the format’s fields the exporter fills.
            </EmptyState>
          ) : (
            <EmptyState icon={CircleCheck} title="Every field is used" />
          )}
        </Card>
      ) : (
        <div className="grid grid-cols-1 items-start gap-5 xl:grid-cols-2">
          {COLUMNS.map((titles) => (
            <div key={titles[0]} className="flex flex-col gap-5">
              {titles.map((title) => (
                <Group
                  key={title}
                  title={title}
                  documents={documents}
                  fields={shown.filter(({ pattern }) => groupOf(pattern) === title)}
                />
              ))}
            </div>
          ))}
        </div>
      )}
    </>
  );
}

/** For each field of the format, how many documents use it. */
export function CoverageTable(): ReactNode {
  const [{ batch }] = useUrlState(Search);
  const query = useApi(getCoverage, { query: { batch } }, { placeholderData: keepPreviousData });
  return (
    <GapsFrame>
      <QueryState query={query}>{(coverage) => <Tables {...coverage} />}</QueryState>
    </GapsFrame>
  );
}

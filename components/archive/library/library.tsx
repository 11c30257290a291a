"use client";
import type { ReactNode } from "react";
import { z } from "zod";
import { useUrlState } from "@/components/api/use-url-state";
import { Card } from "@/components/ui/card";
import { Page, PageHeader } from "@/components/ui/page";
import { SearchInput } from "@/components/ui/search-input";
import { Segmented } from "@/components/ui/segmented";
import { Select } from "@/components/ui/select";
import { LinkTabs } from "@/components/ui/tabs";
import { ObjectGroup } from "@/lib/api/objects";
import { DuplicateSets } from "./duplicate-sets";
import { GROUPS, typeName } from "@/components/archive/picker/groups";
import { ObjectDialog } from "./object-dialog";
import { ObjectTable } from "./object-table";

const Address = z.object({
  q: z.string().max(500).optional(),
  type: z.string().max(100).optional(),
  after: z.string().optional(),
  show: z.literal("duplicates").optional(),
  key: z.string().optional(),
});

const TABS = ObjectGroup.options.map((group) => ({ href: `/library/${group}`, label: GROUPS[group].label }));

export function Library({ group }: { group: ObjectGroup }): ReactNode {
  const [{ q, type, after, show, key }, patch] = useUrlState(Address);
  const { label, types } = GROUPS[group];
  const list = {
    group,
    after,
    onOpen: (wanted: string) => patch({ key: wanted }, { push: true }),
    onTurn(next: string | undefined): void {
      patch({ after: next }, { push: true });
      window.scrollTo({ top: 0 });
    },
  };
  return (
    <Page>
      <PageHeader
        title="Library"
        description="The authors, media and taxonomies that articles share, across all batches."
      />
      <LinkTabs label="Library" tabs={TABS} />
      <div className="flex flex-wrap items-center gap-2">
        <Segmented
          label="Show"
          value={show ?? "all"}
          onChange={(value) => patch({ show: value === "all" ? undefined : value, after: undefined })}
          options={[
            { value: "all", label: "All" },
            { value: "duplicates", label: "Likely duplicates" },
          ]}
        />
        {!show && (
          <SearchInput
            label={`Search ${label.toLowerCase()}`}
            placeholder={group === "media" ? "Search by title or id" : "Search by name or id"}
            value={q}
            onChange={(text) => patch({ q: text, after: undefined })}
            className="max-w-sm flex-1 basis-48"
          />
        )}
        {!show && types.length > 0 && (
          <Select
            aria-label="Type"
            value={type ?? ""}
            onChange={(value) => patch({ type: value, after: undefined })}
            options={[
              { value: "", label: "Every type" },
              ...types.map((value) => ({ value, label: typeName(value) })),
            ]}
          />
        )}
      </div>
      <Card>{show ? <DuplicateSets {...list} /> : <ObjectTable {...list} q={q} type={type} />}</Card>
      {key && (
        <ObjectDialog
          key={key}
          objectKey={key}
          onOpen={list.onOpen}
          onClose={() => patch({ key: undefined })}
        />
      )}
    </Page>
  );
}

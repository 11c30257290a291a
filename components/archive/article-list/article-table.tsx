"use client";
import { BookOpen } from "lucide-react";
import { useState, type ReactNode } from "react";
import { href } from "@/components/api/search";
import { useMay } from "@/components/api/use-me";
import { LinkButton } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { plural } from "@/components/ui/format";
import { Table, Th } from "@/components/ui/table";
import type { Batch } from "@/lib/api/batches";
import type { DocumentFilter, DocumentRow, listDocuments, ListSort } from "@/lib/api/documents";
import type { Reply } from "@/lib/api/endpoint";
import { ArticleRow } from "./article-row";
import { BulkActions } from "./bulk-actions";
import { SortHeading } from "./sort-heading";

const NOUNS = { article: "article", stub: "stub", unreadable: "unreadable record", any: "record" };

interface Props {
  page: Reply<typeof listDocuments>;
  filter: DocumentFilter;
  batches: Batch[];
  onSort: (sort: ListSort | undefined) => void;
}

/**
 * The selection is kept from page to page. Use the filter as the `key`, so that a new filter clears the
 * selection.
 */
export function ArticleTable({ page, filter, batches, onSort }: Props): ReactNode {
  const { sort, ...narrowing } = filter;
  const [selected, setSelected] = useState(new Map<number, DocumentRow>());
  const open = batches
    .filter(({ id, status }) => (filter.batch ?? id) === id && status === "in_review")
    .map(({ id }) => id);
  const readable = filter.kind !== "unreadable";
  const canAct = useMay("decide") && open.length > 0 && readable;
  const rows = page.documents.filter(({ kind }) => kind !== "unreadable");
  const ticked = rows.filter(({ id }) => selected.has(id)).length;

  function select(changed: DocumentRow[], checked: boolean): void {
    const next = new Map(selected);
    for (const row of changed) {
      if (checked) next.set(row.id, row);
      else next.delete(row.id);
    }
    setSelected(next);
  }

  return (
    <>
      <div className="flex flex-wrap items-center gap-2 border-b px-4 py-2.5 max-sm:px-3">
        <p className="flex-1 text-sm whitespace-nowrap">
          <span role="status" className="font-medium">
            {!page.totalIsExact && "More than "}
            {plural(page.total, NOUNS[filter.kind ?? "article"])}
          </span>
        </p>
        {canAct && (
          <BulkActions
            filter={narrowing}
            open={open}
            selected={[...selected.values()]}
            onClear={() => setSelected(new Map())}
          />
        )}
        {readable && (
          <LinkButton variant="primary" href={href("/review", filter)}>
            <BookOpen className="max-sm:hidden" /> Review these
          </LinkButton>
        )}
      </div>
      <Table
        label="Articles"
        className="table-fixed"
        head={
          <>
            {canAct && (
              <Th className="w-8 pr-0">
                <Checkbox
                  aria-label="Select this page"
                  checked={ticked > 0 && (ticked === rows.length || "indeterminate")}
                  onChange={(checked) => select(rows, checked)}
                />
              </Th>
            )}
            <SortHeading label="Title" sorts={["title", "-title"]} sort={sort} onSort={onSort} />
            <SortHeading
              label="Published"
              sorts={["-published", "published"]}
              sort={sort}
              onSort={onSort}
              className="w-30 max-md:hidden"
            />
            <Th className="w-32 max-md:hidden">Findings</Th>
            <Th className="w-44 max-md:hidden">State</Th>
            <Th className="w-36 max-xl:hidden">Assignee</Th>
          </>
        }
      >
        {page.documents.map((row) => (
          <ArticleRow
            key={row.id}
            row={row}
            href={href(`/articles/${row.id}`, filter)}
            batchName={filter.batch ? undefined : batches.find(({ id }) => id === row.batchId)?.name}
            selection={
              canAct
                ? { checked: selected.has(row.id), onChange: (checked) => select([row], checked) }
                : undefined
            }
          />
        ))}
      </Table>
    </>
  );
}

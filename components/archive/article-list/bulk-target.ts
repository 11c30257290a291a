import type { DocumentFilter, DocumentRow } from "@/lib/api/documents";

/** What a bulk action is aimed at: the rows that were ticked, or all that a filter matches. */
export type BulkTarget = { rows: DocumentRow[] } | { filter: DocumentFilter };

type Reach = { documentIds: number[] } | { filter: DocumentFilter };

export function reachOf(target: BulkTarget): Reach {
  return "rows" in target ? { documentIds: target.rows.map(({ id }) => id) } : target;
}

/** Decisions are made batch by batch, and only in those that are open to them. */
export function byBatch(target: BulkTarget, open: string[]): { batch: string; part: BulkTarget }[] {
  return open.flatMap((batch): { batch: string; part: BulkTarget }[] => {
    if ("filter" in target) {
      return (target.filter.batch ?? batch) === batch
        ? [{ batch, part: { filter: { ...target.filter, batch } } }]
        : [];
    }
    const rows = target.rows.filter(({ batchId }) => batchId === batch);
    return rows.length > 0 ? [{ batch, part: { rows } }] : [];
  });
}

/** Keeps a filter that names no state from overturning colleagues' decisions unasked. */
export function undecidedOnly(target: BulkTarget): BulkTarget {
  return "filter" in target
    ? { filter: { ...target.filter, state: target.filter.state ?? "pending" } }
    : target;
}

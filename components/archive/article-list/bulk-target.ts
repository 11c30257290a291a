import type { DocumentFilter, DocumentRow } from "@/lib/api/documents";

/** What a bulk action is aimed at: the rows that were ticked, or all that a filter matches. */
export type BulkTarget = { rows: DocumentRow[] } | { filter: DocumentFilter };

type Reach = { documentIds: number[] } | { filter: DocumentFilter };

export function reachOf(target: BulkTarget): Reach {
  return "rows" in target ? { documentIds: target.rows.map(({ id }) => id) } : target;
}

/**
 * Splits a selection by batch, because each call decides in one batch. Batches that are not in review are
 * left out.
 */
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

/**
 * If a filter names no state, limits it to pending articles, so that colleagues' decisions are not replaced.
 */
export function undecidedOnly(target: BulkTarget): BulkTarget {
  return "filter" in target
    ? { filter: { ...target.filter, state: target.filter.state ?? "pending" } }
    : target;
}

import type { Batch, BatchCounts } from "@/lib/api/batches";

export function totalCounts(batches: Batch[]): BatchCounts {
  const sum = (pick: (counts: BatchCounts) => number): number =>
    batches.reduce((total, { counts }) => total + pick(counts), 0);
  return {
    documents: sum((counts) => counts.documents),
    articles: sum((counts) => counts.articles),
    stubs: sum((counts) => counts.stubs),
    unreadable: sum((counts) => counts.unreadable),
    blocked: sum((counts) => counts.blocked),
    approved: sum((counts) => counts.approved),
    excluded: sum((counts) => counts.excluded),
    pushed: sum((counts) => counts.pushed),
    failed: sum((counts) => counts.failed),
    signed: sum((counts) => counts.signed),
    withheld: sum((counts) => counts.withheld),
    pending: sum((counts) => counts.pending),
    changesRequested: sum((counts) => counts.changesRequested),
    lapsed: sum((counts) => counts.lapsed),
    superseded: sum((counts) => counts.superseded),
    approvedVia: {
      read: sum((counts) => counts.approvedVia.read),
      bulk: sum((counts) => counts.approvedVia.bulk),
      sample: sum((counts) => counts.approvedVia.sample),
    },
  };
}

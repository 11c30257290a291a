import type { BatchCounts } from "@/lib/api/batches";
import type { Tx } from "@/lib/server/platform/db/client";
import type { DecisionVia, DocumentKind, DocumentState } from "@/lib/server/platform/db/generated/enums";

/** A number of documents that are alike. */
export interface TallyRow {
  batchId: string;
  kind: DocumentKind;
  /** Not superseded, repeated or withdrawn. */
  live: boolean;
  state: DocumentState;
  blocked: boolean;
  lapsed: boolean;
  via: DecisionVia | null;
  decidedBy: string | null;
  documents: number;
}

export function readTally(tx: Tx, batchIds: string[]): Promise<TallyRow[]> {
  return tx.$queryRaw<TallyRow[]>`
    SELECT batch_id AS "batchId", kind, standing NOT IN ('superseded', 'repeat', 'withdrawn') AS live, state,
      blocked, lapsed, via, decided_by AS "decidedBy", sum(documents)::int AS documents
    FROM state_tally WHERE batch_id = ANY(${batchIds}::text[])
    GROUP BY 1, 2, 3, 4, 5, 6, 7, 8 HAVING sum(documents) > 0`;
}

export function sumOf(rows: readonly TallyRow[], matches: (row: TallyRow) => boolean): number {
  return rows.reduce((sum, row) => sum + (matches(row) ? row.documents : 0), 0);
}

export type ReviewCounts = Omit<BatchCounts, "pushed" | "failed" | "signed" | "withheld">;

export function reviewCounts(rows: readonly TallyRow[]): ReviewCounts {
  const ofKind = (kind: DocumentKind): number => sumOf(rows, (row) => row.kind === kind);
  const live = rows.filter((row) => row.live);
  const articles = live.filter((row) => row.kind === "article");
  const approvedVia = (via: DecisionVia): number =>
    sumOf(articles, (r) => r.state === "approved" && r.via === via);
  return {
    documents: ofKind("article") + ofKind("stub"),
    articles: ofKind("article"),
    stubs: ofKind("stub"),
    unreadable: ofKind("unreadable"),
    blocked: sumOf(live, (row) => row.blocked && row.state !== "excluded"),
    approved: sumOf(articles, (row) => row.state === "approved"),
    excluded: sumOf(articles, (row) => row.state === "excluded"),
    pending: sumOf(articles, (row) => row.state === "pending"),
    changesRequested: sumOf(articles, (row) => row.state === "changes_requested"),
    lapsed: sumOf(articles, (row) => row.lapsed),
    superseded: sumOf(rows, (row) => !row.live && row.kind !== "unreadable"),
    approvedVia: { read: approvedVia("read"), bulk: approvedVia("bulk"), sample: approvedVia("sample") },
  };
}

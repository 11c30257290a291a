import type { Standing } from "@/lib/core/model/types";

export interface Claimant {
  batchId: string;
  legacyId: string | null;
  sourceDigest: string;
  stub: boolean;
  /** A person has said that this stub may replace an article. */
  mayReplace?: boolean;
}

export interface Ranked<Row> {
  row: Row;
  standing: Standing;
  /** The record that it repeats or clashes with. */
  rival?: Row;
  /** It is a stub, and clashes only because its rival is an article. */
  overArticle?: boolean;
  /** The record that it replaces. */
  previous?: Row;
}

/** Ranks the records that share one id, given in the order of reading. */
export function standingsOf<Row extends Claimant>(rows: readonly Row[]): Ranked<Row>[] {
  const firstOfBatch = new Map<string, Row>();
  const lastOfContent = new Map<string, Ranked<Row>>();
  let holder: Ranked<Row> | undefined;

  return rows.map((row) => {
    const ranked: Ranked<Row> = { row, standing: "current" };
    const twin = lastOfContent.get(row.sourceDigest);
    if (twin?.row.batchId === row.batchId) return { row, standing: "repeat", rival: twin.row };
    lastOfContent.set(row.sourceDigest, ranked);
    // If a later batch has the same clashing document, the clash is reported only there.
    if (twin?.rival) twin.standing = "superseded";

    const first = firstOfBatch.get(row.batchId);
    if (first) return Object.assign(ranked, { standing: "duplicate", rival: first });
    firstOfBatch.set(row.batchId, row);

    const known = holder?.row.legacyId;
    if (holder && known && row.legacyId && known !== row.legacyId) {
      return Object.assign(ranked, { standing: "conflict", rival: holder.row });
    }
    if (holder && row.stub && !holder.row.stub && !row.mayReplace) {
      return Object.assign(ranked, { standing: "conflict", rival: holder.row, overArticle: true });
    }
    if (holder) {
      holder.standing = "superseded";
      ranked.previous = holder.row;
    }
    holder = ranked;
    return ranked;
  });
}

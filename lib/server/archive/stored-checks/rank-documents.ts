import { standingsOf, type Claimant } from "@/lib/core/check/standing";
import type { Analysis, Identity, Standing } from "@/lib/core/model/types";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { groupBy } from "@/lib/server/platform/db/pages";
import { storable } from "@/lib/server/platform/db/storable";
import { loadFacts } from "./facts";

/** A superseded document keeps its objects only until a live one defines them. */
export const SUPERSEDED_PRIORITY = 2 ** 32;

/** Where a stored record came from. */
export interface Located {
  id: number;
  batchId: string;
  file: string;
  line: number;
}

interface Contender extends Located, Claimant {
  key: string;
  /** As stored; absent for the documents being ranked. */
  stored?: Standing;
  batchName?: string;
}

export interface Rank {
  identity: Identity;
  /** A revision keeps the priority of the first record with its id, so that its objects keep winning. */
  priority: number;
  previous?: { id: number; sourceDigest: string };
}

export interface Ranking<Item> {
  ranked: (Item & Rank)[];
  /** Other documents whose stored standing is no longer right. */
  displaced: { id: number; standing: Standing }[];
}

function describe(rival: Contender, from: Contender): string {
  const where = `line ${rival.line} of ${rival.file}`;
  if (rival.batchId === from.batchId || !rival.batchName) return where;
  return `${where} in the batch “${rival.batchName}”, with the legacy id “${rival.legacyId}”`;
}

/** Adds to each item its standing among all stored revisions with its id, and its objects' priority. */
export async function rankDocuments<Item extends Located & { analysis: Analysis }>(
  tx: Sql,
  items: readonly Item[],
): Promise<Ranking<Item>> {
  const own = new Set(items.map(({ id }) => id));
  const stored = await tx.$queryRaw<Contender[]>`
    SELECT d.id, d.batch_id AS "batchId", d.file, d.line, d.key, d.legacy_id AS "legacyId",
      d.source_digest AS "sourceDigest", d.standing AS stored,
      (SELECT name FROM batch WHERE id = d.batch_id) AS "batchName"
    FROM document d
    WHERE d.key = ANY(${items.map(({ analysis }) => analysis.key)}::text[]) AND d.standing <> 'withdrawn'`;
  const contenders = items
    .map(({ id, batchId, file, line, analysis: { key, legacyId, sourceDigest } }): Contender => {
      return { id, batchId, file, line, key, sourceDigest, legacyId: storableLegacyId(legacyId) };
    })
    .concat(stored.filter(({ id }) => !own.has(id)))
    .sort((a, b) => a.id - b.id);

  const facts = await loadFacts(tx, [...own]);
  const ranks = new Map<number, Rank>();
  const displaced: Ranking<Item>["displaced"] = [];
  for (const rows of groupBy(contenders, ({ key }) => key).values()) {
    for (const { row, standing, rival, previous } of standingsOf(rows)) {
      if (row.stored && row.stored !== standing) displaced.push({ id: row.id, standing });
      const priority = rival ? row.id : (rows[0] ?? row).id;
      ranks.set(row.id, {
        identity: {
          documentId: row.id,
          standing,
          rival: rival ? describe(rival, row) : null,
          facts: facts.get(row.id),
        },
        priority: standing === "superseded" ? priority + SUPERSEDED_PRIORITY : priority,
        previous,
      });
    }
  }
  return { ranked: items.map((item) => Object.assign(item, ranks.get(item.id) as Rank)), displaced };
}

/** Legacy ids are indexed, and an index entry has a size limit. */
export function storableLegacyId(legacyId: string | null): string | null {
  return legacyId === null ? null : storable(legacyId.slice(0, 600));
}

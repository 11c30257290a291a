import { standingsOf } from "@/lib/core/check/standing";
import { findTwins, twinIdentity } from "@/lib/core/check/twins";
import type { Analysis, Identity, Standing } from "@/lib/core/model/types";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { groupBy } from "@/lib/server/platform/db/pages";
import { storable } from "@/lib/server/platform/db/storable";
import { loadFacts } from "./facts";
import { loadFamily, type Family, type Relative } from "./load-family";
import { loadStranded, noteStranded } from "./stranded-edits";

/** A superseded document keeps its objects only until a live one defines them. */
export const SUPERSEDED_PRIORITY = 2 ** 32;

/** Where a stored record came from. */
export interface Located {
  id: number;
  batchId: string;
  file: string;
  line: number;
}

export interface Rank {
  identity: Identity;
  /** A revision keeps the priority of the first record with its id, so that its objects keep winning. */
  priority: number;
  previous?: { id: number; sourceDigest: string };
  /** The record with the same id that it repeats or clashes with. */
  rivalId: number | null;
}

export interface Ranking<Item> {
  ranked: (Item & Rank)[];
  /** Other documents whose stored standing, or twin, is no longer right. */
  displaced: { id: number; standing: Standing }[];
  /** The ranked documents, and all that may be the same articles. */
  family: Family;
}

function describe(rival: Relative, from: Relative): string {
  const where = `line ${rival.line} of ${rival.file}`;
  if (rival.batchId === from.batchId || !rival.batchName) return where;
  const differs = rival.legacyId !== null && from.legacyId !== null && rival.legacyId !== from.legacyId;
  return `${where} in the batch “${rival.batchName}”${differs ? `, with the legacy id “${rival.legacyId}”` : ""}`;
}

async function familyOf(tx: Sql, items: readonly (Located & { analysis: Analysis })[]): Promise<Family> {
  const own = items.map(({ id, batchId, file, line, analysis }): Relative => {
    const { key, marks, sourceDigest } = analysis;
    const [legacyId, stub] = [storableLegacyId(analysis.legacyId), analysis.kind === "stub"];
    // prettier-ignore
    return {
      id, batchId, file, line, key, legacyId, marks, stub, sourceDigest,
      rivalId: null, twinId: null, objected: false, edited: false,
    };
  });
  const byId = new Map(own.map((row) => [row.id, row]));
  const keys = own.map(({ key }) => key);
  const { rows, answers } = await loadFamily(tx, keys, own);
  const others = rows.filter(({ id, objected, edited, batchName }) => {
    const row = byId.get(id);
    if (row) Object.assign(row, { objected, edited, batchName });
    return !row;
  });
  return { rows: own.concat(others).sort((a, b) => a.id - b.id), answers };
}

/** Adds to the identities what other ids mean for them, and displaces those whose stored twin is wrong. */
function addTwins(
  rows: Relative[],
  { answers }: Family,
  ranks: Map<number, Rank>,
  displaced: Ranking<unknown>["displaced"],
): void {
  const articles = rows.filter(({ stub, rivalId }) => !stub && rivalId === null);
  const keyOf = new Map<string | null, string>();
  const shared = new Set<string | null>();
  for (const { legacyId, key } of articles) {
    if ((keyOf.get(legacyId) ?? key) !== key) shared.add(legacyId);
    keyOf.set(legacyId, key);
  }
  const twins = findTwins(
    articles.filter(({ legacyId }) => shared.has(legacyId)),
    answers,
  );
  for (const row of articles) {
    const identity = ranks.get(row.id)?.identity;
    if (identity?.standing !== "current") continue;
    const others = twinIdentity(twins, row, (rival) => describe(rival, row));
    Object.assign(identity, others);
    const twinId = others.twin?.documentId ?? null;
    if (row.stored === "current" && row.twinId !== twinId)
      displaced.push({ id: row.id, standing: "current" });
    row.twinId = twinId;
  }
}

/** Adds to each item its standing among all stored revisions of its article, and its objects' priority. */
export async function rankDocuments<Item extends Located & { analysis: Analysis }>(
  tx: Sql,
  items: readonly Item[],
): Promise<Ranking<Item>> {
  const family = await familyOf(tx, items);
  const replacing = new Set(family.answers.flatMap((a) => (a.key === a.otherKey ? [a.documentId] : [])));
  const contenders = family.rows.filter(({ stored }) => stored !== "withdrawn");
  for (const row of contenders) if (replacing.has(row.id)) Object.assign(row, { mayReplace: true });

  const ids = items.map(({ id }) => id);
  const facts = await loadFacts(tx, ids);
  const ranks = new Map<number, Rank>();
  const displaced: Ranking<Item>["displaced"] = [];
  for (const rows of groupBy(contenders, ({ key }) => key).values()) {
    for (const { row, standing, rival, previous, overArticle } of standingsOf(rows)) {
      if (row.stored && row.stored !== standing) displaced.push({ id: row.id, standing });
      const priority = rival ? row.id : (rows[0] ?? row).id;
      row.rivalId = rival?.id ?? null;
      ranks.set(row.id, {
        identity: {
          documentId: row.id,
          standing,
          rival: rival ? describe(rival, row) : null,
          overArticle,
          facts: facts.get(row.id),
        },
        priority: standing === "superseded" ? priority + SUPERSEDED_PRIORITY : priority,
        previous,
        rivalId: row.rivalId,
      });
    }
  }
  addTwins(contenders, family, ranks, displaced);

  const ranked = items.map((item) => Object.assign(item, ranks.get(item.id) as Rank));
  for (const edit of await loadStranded(tx, ids)) noteStranded(ranks.get(edit.documentId)?.identity, edit);
  return { ranked, displaced, family };
}

/** Legacy ids are indexed, and an index entry has a size limit. */
export function storableLegacyId(legacyId: string | null): string | null {
  return legacyId === null ? null : storable(legacyId.slice(0, 600));
}

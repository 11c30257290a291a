import { articleKey } from "@/lib/core/format/keys";
import { addressKey } from "@/lib/core/legacy-site/pages/address";
import { readPolicy } from "@/lib/server/archive/stored-checks/policy";
import { bulkTransaction, type Sql } from "@/lib/server/platform/db/bulk";
import { storable } from "@/lib/server/platform/db/storable";
import { baseOf, IdSet, type IdRange } from "./id-set";
import { loadTexts } from "./load-texts";
import { matchesText } from "./match-text";
import { parseQuery, type Query } from "./parse-query";
import { readIndex } from "./read-index";

/** While no more changed documents wait for the index, a search reads them itself. */
const MOST_READ = 100;

export interface Search {
  query: Query;
  matches: IdSet;
  /** The index is behind, so the matches may not be right yet. */
  pending: boolean;
}

async function indexedMatches(tx: Sql, query: Query, { first, last }: IdRange): Promise<IdSet> {
  const segments = await tx.$queryRaw<{ id: number; firstId: number; patched: number[] }[]>`
    SELECT id, first_id AS "firstId", to_json(patched) AS patched FROM search_segment
    WHERE first_id <= ${last} AND last_id >= ${first} ORDER BY cardinality(patched)`;
  const found = await readIndex(
    tx,
    segments.map(({ id }) => id),
    query,
  );
  const matches = new IdSet(last);
  // Patches come last, and overrule what the whole segments say of their documents.
  for (const { id, firstId, patched } of segments) {
    for (const documentId of patched) matches.set(documentId, false);
    const holders = found.get(id);
    if (holders) matches.add(holders, baseOf(firstId));
  }
  return matches;
}

/** The articles that were matched with the saved page at this address. Their export may not name it at all. */
async function withSavedPage(tx: Sql, text: string): Promise<number[]> {
  const key = /^\S+[/?]/.test(text) && addressKey(/^https?:/i.test(text) ? text : `https://${text}`);
  if (!key) return [];
  const rows = await tx.$queryRaw<{ id: number }[]>`
    SELECT c.document_id AS id FROM saved_file f JOIN saved_claim c USING (fingerprint) WHERE f.key = ${key}`;
  return rows.map(({ id }) => id);
}

type State = { last: number | null; named: number[]; stale: number[]; unindexed: boolean };

/** The documents that a search finds. Those outside `range` or the batch may be missing. */
export function findMatches(text: string, range: IdRange, batchId: string | undefined): Promise<Search> {
  return bulkTransaction(async (tx) => {
    // One view of the index, though a job may replace a segment meanwhile.
    await tx.$executeRaw`SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY`;
    const query = parseQuery(text, (await readPolicy(tx)).originalUrlPattern);
    const [{ last, named, stale, unindexed }] = await tx.$queryRaw<[State]>`
      SELECT (SELECT max(id) FROM document) AS last,
        ARRAY(SELECT id FROM document WHERE key = ${articleKey(text)} OR legacy_id = ${storable(text)}) AS named,
        ARRAY(SELECT DISTINCT document_id FROM search_stale WHERE document_id BETWEEN ${range.first} AND ${range.last}
          ORDER BY 1 LIMIT ${MOST_READ + 1}) AS stale,
        EXISTS (SELECT FROM batch WHERE NOT searchable AND status <> 'withdrawn'
          AND id = coalesce(${batchId || null}, id)) AS unindexed`;
    const matches = await indexedMatches(tx, query, { ...range, last: Math.min(range.last, last ?? 0) });
    const behind = stale.length > MOST_READ;
    for await (const { texts } of loadTexts(tx, behind ? [] : stale)) {
      for (const [id, current] of texts) matches.set(id, matchesText(current, query));
    }
    // Exact ids are found before the batch is indexed, too.
    for (const id of [...named, ...(await withSavedPage(tx, text))]) matches.set(id, true);
    return { query, matches, pending: unindexed || behind };
  });
}

import { articleKey } from "@/lib/core/format/keys";
import { db } from "@/lib/server/platform/db/client";
import { baseOf, IdSet, type IdRange } from "./id-set";
import { idToken, queryTokens } from "./words";

type Posting = { position: number; firstId: number; offsets: Uint8Array };
type Amendment = { position: number; id: number; present: boolean };

/** For each token, the documents that have it. Those outside `range` may be missing. */
async function holdersOf(tokens: number[], { first, last }: IdRange): Promise<IdSet[]> {
  const words = `{${tokens.join(",")}}`;
  const [postings, amendments] = await Promise.all([
    db().$queryRaw<Posting[]>`
      SELECT w.position::int, s.first_id AS "firstId", p.offsets
      FROM search_segment s, unnest(${words}::text::bigint[]) WITH ORDINALITY w (word, position),
        LATERAL (SELECT offsets FROM search_posting WHERE first_id = s.first_id AND word = w.word OFFSET 0) p
      WHERE s.first_id <= ${last} AND s.last_id >= ${first}`,
    db().$queryRaw<Amendment[]>`
      SELECT w.position::int, a.document_id AS id, a.present
      FROM unnest(${words}::text::bigint[]) WITH ORDINALITY w (word, position) JOIN search_amendment a USING (word)
      WHERE a.document_id BETWEEN ${first} AND ${last}`,
  ]);
  const holders = tokens.map(() => new IdSet(last));
  for (const { position, firstId, offsets } of postings)
    holders[position - 1]?.addPacked(baseOf(firstId), offsets);
  for (const { position, id, present } of amendments) holders[position - 1]?.set(id, present);
  return holders;
}

/** The documents within `range` that have all the query's words, or whose id or legacy id it is. */
export async function findMatches(query: string, range: IdRange): Promise<IdSet> {
  // Exact ids are found before the batch is indexed, too.
  const [stored] = await db().$queryRaw<{ last: number | null; named: number[] }[]>`
    SELECT (SELECT max(id) FROM document) AS last,
      ARRAY(SELECT id FROM document WHERE key = ${articleKey(query)} OR legacy_id = ${query}) AS named`;
  const last = Math.min(range.last, stored?.last ?? 0);
  const tokens = [idToken(query), ...queryTokens(query)];
  const [matches = new IdSet(last), worded, ...others] = await holdersOf(tokens, {
    first: range.first,
    last,
  });
  for (const holders of others) worded?.keepOnly(holders);
  if (worded) matches.add(worded);
  for (const id of stored?.named ?? []) matches.set(id, true);
  return matches;
}

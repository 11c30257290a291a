import type { listMatches as endpoint, MatchQuery, MatchState } from "@/lib/api/catalogue";
import type { Reply } from "@/lib/api/endpoint";
import type { CatalogueItem, MatchKind } from "@/lib/grafly/catalogue/item";
import { matchKey } from "@/lib/grafly/catalogue/matcher";
import { db, Prisma } from "@/lib/server/platform/db/client";
import { findTarget } from "@/lib/server/release/targets/find-target";
import { itemOf, refoldItems, vocabularyOf } from "@/lib/server/release/targets/catalogue-items";
import { matchNewObjects } from "./match-objects";

const MAX_ITEMS = 200;

type Row = {
  key: string;
  kind: MatchKind;
  name: string;
  state: MatchState;
  itemId: string | null;
  candidateIds: string[];
  decidedBy: string | null;
};

export async function listMatches(id: string, query: MatchQuery): Promise<Reply<typeof endpoint>> {
  const { state, kind, q, offset, limit } = query;
  const { id: targetId } = await findTarget(db(), id);
  await matchNewObjects(targetId);

  // A match outlives its object, so that it is remembered if the object is uploaded again.
  const from = Prisma.sql`FROM catalogue_match m
    WHERE target_id = ${targetId} AND kind = coalesce(${kind ?? null}::catalogue_kind, kind) AND strpos(folded, ${matchKey(q)}) > 0
      AND (SELECT 1 FROM shared_object WHERE key = m.key) IS NOT NULL`;
  const counts = await db().$queryRaw<{ state: string; count: number }[]>`
    SELECT state, count(*)::int AS count ${from} GROUP BY state`;
  const rows = await db().$queryRaw<Row[]>`
    SELECT key, kind, name, state, item_id AS "itemId", candidate_ids AS "candidateIds", decided_by AS "decidedBy"
    ${from} AND state = coalesce(${state ?? null}::match_state, state)
    ORDER BY state, kind, folded, key OFFSET ${offset} LIMIT ${limit}`;

  const ids = rows.flatMap(({ itemId, candidateIds }) => itemId ?? candidateIds);
  const stored = await db().catalogueItem.findMany({ where: { targetId, id: { in: ids } } });
  const items = new Map(stored.map((item) => [`${item.kind} ${item.id}`, itemOf(item)]));
  const count = (wanted?: string): number =>
    counts.reduce((sum, row) => sum + (row.state === (wanted ?? row.state) ? row.count : 0), 0);

  return {
    matches: rows.map(({ itemId, candidateIds, ...row }) => ({
      ...row,
      item: (itemId !== null && items.get(`${row.kind} ${itemId}`)) || null,
      candidates: candidateIds.flatMap((candidate) => items.get(`${row.kind} ${candidate}`) ?? []),
    })),
    total: count(state),
    states: {
      doubtful: count("doubtful"),
      missing: count("missing"),
      matched: count("matched"),
      own: count("own"),
    },
    ...(await vocabularyOf(db(), targetId)),
  };
}

export async function searchItems(id: string, kind: MatchKind, q?: string): Promise<CatalogueItem[]> {
  const { id: targetId } = await findTarget(db(), id);
  await refoldItems(db(), targetId);
  const rows = await db().$queryRaw<{ json: string }[]>`
    SELECT json FROM catalogue_item WHERE target_id = ${targetId} AND kind = ${kind} AND strpos(folded, ${matchKey(q)}) > 0
    ORDER BY folded, id LIMIT ${MAX_ITEMS}`;
  return rows.map(itemOf);
}

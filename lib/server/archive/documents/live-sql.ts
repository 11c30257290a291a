import { Prisma, type Tx } from "@/lib/server/platform/db/client";

/** A duplicate or conflicting record shares an id with the article in the ledger, but is another article. */
const IS_THE_ARTICLE = Prisma.sql`d.standing NOT IN ('duplicate', 'conflict')`;

/** For `document d`: its `LiveCopy` on each target, as a JSON array. */
export const LIVE_COPIES = Prisma.sql`coalesce((
  SELECT json_agg(json_build_object('targetId', t.id, 'targetName', t.name, 'targetKind', t.kind,
      'since', to_char(l.live_since AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"'),
      'graflyId', l.grafly_id, 'confirmed', l.copies > 0)
    ORDER BY t.kind DESC, t.is_default DESC, t.name)
  FROM target t, LATERAL (SELECT * FROM delivery WHERE target_id = t.id AND key = d.key LIMIT 1) l
  WHERE ${IS_THE_ARTICLE} AND (l.copies > 0 OR l.sending_digest IS NOT NULL)), '[]')`;

/** A condition on `document d`: it is live on a real Graf.ly, or on the default target. */
export const IS_ON_TARGET = Prisma.sql`(${IS_THE_ARTICLE} AND EXISTS (
  SELECT FROM delivery WHERE key = d.key AND copies > 0
    AND target_id = ANY(ARRAY(SELECT id FROM target WHERE is_default OR kind <> 'sandbox')) OFFSET 0))`;

export async function countLive(tx: Tx, ids: readonly number[]): Promise<number> {
  const [{ live }] = await tx.$queryRaw<[{ live: number }]>`
    SELECT count(*)::int AS live FROM document d WHERE d.id = ANY(${ids}::int[]) AND ${IS_ON_TARGET}`;
  return live;
}

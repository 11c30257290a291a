import { db, type Tx } from "@/lib/server/platform/db/client";

interface DeliveryCounts {
  pushed: number;
  failed: number;
}

/** Documents on the default target, from the counters of each batch's latest push there. */
export async function deliveryCounts(batchIds: string[]): Promise<Map<string, DeliveryCounts>> {
  const rows = await db().$queryRaw<({ id: string } & DeliveryCounts)[]>`
    SELECT DISTINCT ON (p.batch_id) p.batch_id AS id, p.already + p.delivered AS pushed, p.failed
    FROM push p JOIN target t ON t.id = p.target_id AND t.is_default
    WHERE p.batch_id = ANY(${batchIds}::text[])
    ORDER BY p.batch_id, p.id DESC`;
  const counts = new Map(batchIds.map((id) => [id, { pushed: 0, failed: 0 }]));
  for (const { id, ...count } of rows) counts.set(id, count);
  return counts;
}

/** Whether a push is under way, or any of the batch may have reached a target that is not a rehearsal. */
export async function hasBeenPushed(tx: Tx, batchId: string): Promise<boolean> {
  const rows = await tx.$queryRaw<unknown[]>`
    SELECT 1 FROM push p JOIN target t ON t.id = p.target_id
    WHERE p.batch_id = ${batchId} AND (
      p.ended_at IS NULL OR (t.is_default OR t.kind = 'production') AND (
        p.already + p.delivered > 0
        OR EXISTS (SELECT FROM delivery l WHERE l.target_id = t.id AND l.sending_push_id = p.id)))
    LIMIT 1`;
  return rows.length > 0;
}

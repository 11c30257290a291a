import type { Sql } from "@/lib/server/platform/db/bulk";

/** Says that work on `topic` may still change the batch's findings. Call it again to report progress. */
export async function markPending(tx: Sql, topic: string, batchId: string, documents = 1): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO pending_work (batch_id, topic, documents) VALUES (${batchId}, ${topic}, ${Math.max(1, documents)})
    ON CONFLICT (batch_id, topic) DO UPDATE SET documents = excluded.documents`;
}

/** Reports progress, unless the work has ended meanwhile. */
export async function notePending(tx: Sql, topic: string, batchId: string, documents: number): Promise<void> {
  await tx.$executeRaw`
    UPDATE pending_work SET documents = least(documents, ${Math.max(1, documents)}::int)
    WHERE batch_id = ${batchId} AND topic = ${topic}`;
}

/** Call it in the transaction that queues the work's last re-check, so that the count never touches 0 early. */
export async function clearPending(tx: Sql, topic: string, batchId: string): Promise<void> {
  await tx.$executeRaw`DELETE FROM pending_work WHERE batch_id = ${batchId} AND topic = ${topic}`;
}

/** One statement reads both tables, so work that moves from one to the other is never missed. */
export async function recheckingByBatch(tx: Sql, batchIds?: readonly string[]): Promise<Map<string, number>> {
  const rows = await tx.$queryRaw<{ batchId: string; documents: number }[]>`
    SELECT b.id AS "batchId", greatest(
      (SELECT count(*) FROM recheck WHERE batch_id = b.id),
      (SELECT max(documents) FROM pending_work WHERE batch_id = b.id))::int AS documents
    FROM batch b WHERE b.status <> 'withdrawn' AND (${!batchIds} OR b.id = ANY(${batchIds ?? []}::text[]))`;
  return new Map(rows.map(({ batchId, documents }) => [batchId, documents]));
}

/** How many documents of a batch, or of all, wait for a re-check or for pending work. */
export async function countRechecking(tx: Sql, batchId?: string): Promise<number> {
  const counts = await recheckingByBatch(tx, batchId === undefined ? undefined : [batchId]);
  return [...counts.values()].reduce((sum, documents) => sum + documents, 0);
}

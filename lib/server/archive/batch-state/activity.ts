import type { BatchDetail } from "@/lib/api/batches";
import { db } from "@/lib/server/platform/db/client";

export type ReportProgress = (done: number, total: number) => void;

/** An activity that has reported nothing for this long belongs to a process that died. */
const SILENCE_MS = 60_000;

/** Shows the progress of a long transaction, which cannot show it itself before it commits. */
export async function withActivity<T>(
  batchId: string,
  label: string,
  work: (report: ReportProgress) => Promise<T>,
): Promise<T> {
  const { id } = await db().activity.create({ data: { batchId, label, done: 0, total: 0 } });
  try {
    // Not awaited: the work holds a connection, and must not wait for a second one.
    return await work((done, total) => {
      const data = { done, total, updatedAt: new Date() };
      db()
        .activity.updateMany({ where: { id }, data })
        .catch(() => undefined);
    });
  } finally {
    await db().activity.deleteMany({ where: { id } });
  }
}

/** The batch's open tasks and long transactions. */
export async function currentActivities(batchId: string): Promise<BatchDetail["activities"]> {
  return db().$queryRaw`
    SELECT label, done, total FROM (
      SELECT id, label, done, total FROM task WHERE ended_at IS NULL AND (batch_id = ${batchId} OR (
        batch_id IS NULL AND (SELECT status IN ('ingesting', 'in_review') FROM batch WHERE id = ${batchId})))
      UNION ALL
      SELECT id, label, done, total FROM activity
      WHERE batch_id = ${batchId} AND updated_at > ${new Date(Date.now() - SILENCE_MS)}
    ) running ORDER BY id`;
}

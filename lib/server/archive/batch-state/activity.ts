import type { BatchDetail } from "@/lib/api/batches";
import { db } from "@/lib/server/platform/db/client";

export type ReportProgress = (done: number, total: number) => void;

/** One that has been silent this long belongs to a process that died. */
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

export function currentActivities(batchId: string): Promise<BatchDetail["activities"]> {
  return db().activity.findMany({
    where: { batchId, updatedAt: { gt: new Date(Date.now() - SILENCE_MS) } },
    select: { label: true, done: true, total: true },
  });
}

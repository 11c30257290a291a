import { z } from "zod";
import { markPending } from "@/lib/server/archive/stored-checks/pending-work";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { queueJob, type JobType } from "@/lib/server/platform/jobs/job";

export const SWEEP: JobType<{ batchId: string }> = {
  name: "sweep",
  payload: z.object({ batchId: z.string() }),
};

export const SHARE_SWEEP: JobType<{ batchId: string; lastChange: number }> = {
  name: "share-sweep",
  payload: z.object({ batchId: z.string(), lastChange: z.number() }),
};

/** Has the batch's new and changed articles compared with the whole archive. Until then, it counts as re-checking. */
export async function queueSweep(tx: Sql, batchId: string, documents?: number): Promise<void> {
  await markPending(tx, SWEEP.name, batchId, documents);
  await queueJob(tx, SWEEP, { batchId }, { key: `sweep ${batchId}`, queue: "sweep" });
}

/** For a fix that has ended: changed words can make a new repeat, and the lines before a removed ending are one now. */
export async function queueSweepsAfter(tx: Sql, fixId: number): Promise<void> {
  const batches = await tx.$queryRaw<{ id: string }[]>`
    SELECT b.id FROM fix_reach r JOIN batch b ON b.id = r.batch_id
    WHERE r.fix_id = ${fixId} AND b.status = 'in_review' ORDER BY 1`;
  for (const { id } of batches) await queueSweep(tx, id);
}

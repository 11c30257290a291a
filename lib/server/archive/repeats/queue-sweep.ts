import { z } from "zod";
import { markPending } from "@/lib/server/archive/stored-checks/pending-work";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { queueJob, type JobType } from "@/lib/server/platform/jobs/job";

export const SWEEP: JobType<{ batchId: string }> = {
  name: "sweep",
  payload: z.object({ batchId: z.string() }),
};

/** Has the batch's new and changed articles compared with the whole archive. Until then, it counts as re-checking. */
export async function queueSweep(tx: Sql, batchId: string, documents?: number): Promise<void> {
  await markPending(tx, SWEEP.name, batchId, documents);
  await queueJob(tx, SWEEP, { batchId }, { key: `sweep ${batchId}`, queue: "sweep" });
}

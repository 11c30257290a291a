import { z } from "zod";
import { applySavedFixes } from "@/lib/server/archive/fixes/apply-saved-fixes";
import { queueSweep } from "@/lib/server/archive/repeats/queue-sweep";
import { clearPending, markPending } from "@/lib/server/archive/stored-checks/pending-work";
import { recheckAll } from "@/lib/server/archive/stored-checks/recheck";
import { transaction, type Tx } from "@/lib/server/platform/db/client";
import { handleJob, queueJob, type JobHandler, type JobType } from "@/lib/server/platform/jobs/job";

const IMPORTED_FIXES: JobType<{ batchId: string; fixIds: number[] }> = {
  name: "apply-imported-fixes",
  payload: z.object({ batchId: z.string(), fixIds: z.array(z.number()) }),
};

const topicOf = (fixIds: number[]): string => `recipe ${fixIds[0]}`;

/** Has a recipe's new fixes applied to the batches in review. Later batches get them as saved fixes. */
export async function queueImportedFixes(tx: Tx, fixIds: number[]): Promise<void> {
  if (fixIds.length === 0) return;
  const batches = await tx.batch.findMany({ where: { status: "in_review" }, orderBy: { createdAt: "asc" } });
  for (const { id: batchId } of batches) {
    await markPending(tx, topicOf(fixIds), batchId);
    const key = `${topicOf(fixIds)} ${batchId}`;
    await queueJob(tx, IMPORTED_FIXES, { batchId, fixIds }, { key, queue: "recipe" });
  }
}

export const recipeJobs: JobHandler[] = [
  handleJob(IMPORTED_FIXES, async ({ batchId, fixIds }, signal) => {
    // The recipe's settings decide which fixes are on offer.
    await recheckAll(signal);
    await applySavedFixes(batchId, signal, fixIds);
    await transaction(async (tx) => {
      await queueSweep(tx, batchId);
      await clearPending(tx, topicOf(fixIds), batchId);
    });
  }),
];

import { db, type Tx } from "@/lib/server/platform/db/client";
import { finishTask } from "@/lib/server/platform/jobs/finish-task";
import { FIX_TASK } from "./fix-task";

/** The tasks that are still laying a fix over this batch, or over every batch. */
export function unfinishedFixes(tx: Tx, batchId: string): Promise<{ id: number }[]> {
  return tx.task.findMany({
    where: { type: FIX_TASK.name, endedAt: null, OR: [{ batchId }, { batchId: null }] },
    select: { id: true },
  });
}

export async function awaitFixes(batchId: string): Promise<void> {
  for (const { id } of await unfinishedFixes(db(), batchId)) await finishTask(FIX_TASK, id, "caller");
}

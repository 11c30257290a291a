import { db, type Tx } from "@/lib/server/platform/db/client";
import { finishTask } from "@/lib/server/platform/jobs/finish-task";
import { FIX_TASK } from "./fix-task";
import { REPLACE_TASK } from "./replace-task";

/** The advice lays fixes too. It is declared in a later layer, because it also settles gaps. */
export const ADVICE_TASK_NAME = "follow-advice";

/** The tasks that are still laying fixes over this batch, or over every batch. */
export function unfinishedFixes(tx: Tx, batchId: string): Promise<{ id: number; type: string }[]> {
  const type = { in: [FIX_TASK.name, REPLACE_TASK.name, ADVICE_TASK_NAME] };
  return tx.task.findMany({
    where: { type, endedAt: null, OR: [{ batchId }, { batchId: null }] },
    select: { id: true, type: true },
  });
}

/** It does not wait for the advice, whose result a lead should see before signing. */
export async function awaitFixes(batchId: string): Promise<void> {
  for (const { id, type } of await unfinishedFixes(db(), batchId)) {
    if (type === FIX_TASK.name) await finishTask(FIX_TASK, id, "caller");
    if (type === REPLACE_TASK.name) await finishTask(REPLACE_TASK, id, "caller");
  }
}

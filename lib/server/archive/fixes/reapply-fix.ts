import { runTask } from "@/lib/server/platform/jobs/run-task";
import { FIX_TASK, FIXING, layNextPage, newFixState } from "./fix-task";

/** Applies an existing fix to what now offers it, and returns how many findings that was. */
export async function reapplyFix(fixId: number, batchId: string, signal: AbortSignal): Promise<number> {
  const { findings } = await runTask(
    FIX_TASK,
    {
      key: `${fixId} ${batchId}`,
      batchId,
      label: FIXING,
      begin: (tx) => layNextPage(tx, newFixState(fixId, batchId, 1)),
    },
    signal,
  );
  return findings;
}

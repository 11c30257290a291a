import { recheckAll } from "@/lib/server/archive/stored-checks/recheck";
import { db } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { log } from "@/lib/server/platform/base/log";
import { ROUNDS } from "./fix-task";
import { reapplyFix } from "./reapply-fix";

/** Applies the saved fixes to a batch that has just been read, in the order in which they were made. */
export async function applySavedFixes(batchId: string, signal: AbortSignal): Promise<void> {
  const fixes = await db().fix.findMany({ where: { saved: true, undoneAt: null }, orderBy: { id: "asc" } });
  for (let round = 0; round < ROUNDS; round++) {
    let cleared = 0;
    for (const { id } of fixes) {
      try {
        cleared += await reapplyFix(id, batchId, signal);
      } catch (error) {
        // Its answer does not fit these findings. They stay listed, for a person to settle.
        if (!(error instanceof Refusal)) throw error;
        log.warn({ fixId: id, batchId, reason: error.message }, "a saved fix does not apply");
      }
      await recheckAll(signal);
    }
    if (cleared === 0) return;
  }
}

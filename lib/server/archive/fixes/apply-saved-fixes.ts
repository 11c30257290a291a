import { recheckAll } from "@/lib/server/archive/stored-checks/recheck";
import { db } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { log } from "@/lib/server/platform/base/log";
import { ROUNDS } from "./fix-task";
import { reapplyFix } from "./reapply-fix";
import { reapplyReplacement } from "./apply-replacement";
import { REPLACE } from "./replace-task";

/** Applies the saved fixes, or `only` some of them, to a batch, in the order in which they were made. */
export async function applySavedFixes(batchId: string, signal: AbortSignal, only?: number[]): Promise<void> {
  const fixes = await db().fix.findMany({
    where: { id: only && { in: only }, saved: true, undoneAt: null },
    orderBy: { id: "asc" },
  });
  for (let round = 0; round < ROUNDS; round++) {
    let cleared = 0;
    for (const fix of fixes) {
      const { id, kind } = fix;
      try {
        if (kind !== REPLACE) cleared += await reapplyFix(id, batchId, signal);
        // A replacement reads the whole batch, so it runs once.
        else if (round === 0) cleared += await reapplyReplacement(fix, batchId, signal);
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

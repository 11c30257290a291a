import { clearPending, markPending } from "@/lib/server/archive/stored-checks/pending-work";
import { db, transaction } from "@/lib/server/platform/db/client";
import { findExportDays } from "./find-export-days";
import { findRepeatedPassages } from "./find-passages";
import { markCopies } from "./mark-copies";
import { SWEEP } from "./queue-sweep";
import { COUNTING, outdatedIn, takeFingerprints } from "./take-fingerprints";
import { queueIndexing } from "@/lib/server/archive/stored-checks/queue-indexing";
import { recheckAll } from "@/lib/server/archive/stored-checks/recheck";

/** A fix that is laid during a sweep needs another pass. Editors who never pause must not keep it going. */
const MOST_PASSES = 3;

/** Finds what only a look at the whole archive shows. It reads each article once, and again after a fix. */
export async function sweepBatch(batchId: string, signal: AbortSignal): Promise<void> {
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const outdated = await outdatedIn(db(), batchId);
    if (pass > 0 && outdated.length === 0) break;
    if (outdated.length > 0) await markPending(db(), COUNTING, batchId);
    await takeFingerprints(batchId, outdated, signal);
    await markCopies();
    if (await db().pendingWork.count({ where: { batchId, topic: COUNTING } })) {
      await findRepeatedPassages(batchId);
      await clearPending(db(), COUNTING, batchId);
    }
    // The dates are those of the stored checks, which a fix may not have reached yet.
    await recheckAll(signal);
    await findExportDays(batchId);
  }
  await transaction(async (tx) => {
    await clearPending(tx, SWEEP.name, batchId);
    await queueIndexing(tx);
  });
}

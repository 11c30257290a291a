import { clearPending } from "@/lib/server/archive/stored-checks/pending-work";
import { db } from "@/lib/server/platform/db/client";
import { findExportDays } from "./find-export-days";
import { findRepeatedPassages } from "./find-passages";
import { markCopies } from "./mark-copies";
import { SWEEP } from "./queue-sweep";
import { outdatedIn, takeFingerprints } from "./take-fingerprints";

/** Finds what only a look at the whole archive shows. It reads each article once, and again after a fix. */
export async function sweepBatch(batchId: string, signal: AbortSignal): Promise<void> {
  // A fix that is laid meanwhile has asked for another sweep, whose mark must not be cleared unserved.
  for (
    let outdated = await outdatedIn(db(), batchId), passes = 0;
    passes === 0 || outdated.length > 0;
    passes++
  ) {
    await takeFingerprints(batchId, outdated, signal);
    await markCopies();
    await findRepeatedPassages(batchId);
    await findExportDays(batchId);
    outdated = passes < 2 ? await outdatedIn(db(), batchId) : [];
  }
  await clearPending(db(), SWEEP.name, batchId);
}

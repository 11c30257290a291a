import type { Reply } from "@/lib/api/endpoint";
import type { Actor } from "@/lib/api/roles";
import type { getReadiness as endpoint } from "@/lib/api/signing";
import { findBatch } from "@/lib/server/archive/batch-state/lock-batch";
import { readTally } from "@/lib/server/archive/batch-state/read-tally";
import { db } from "@/lib/server/platform/db/client";
import { causesSent } from "./causes-sent";
import { findBlockers } from "./find-blockers";
import { scopeOf } from "./signing-scope";

/** Reads only the tallies, unless a part is signed, because the batch page asks often. Drawing up the whole statement can take a second. */
export async function getReadiness(actor: Actor, batchId: string): Promise<Reply<typeof endpoint>> {
  const batch = await findBatch(db(), batchId);
  const scope = await scopeOf(db(), batchId, null);
  const [tally, { openGaps }] = await Promise.all([readTally(db(), [batchId]), causesSent(db(), scope)]);
  return { blockers: await findBlockers(db(), actor, batch, tally, scope), openGaps: openGaps.length };
}

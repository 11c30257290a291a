import type { Reply } from "@/lib/api/endpoint";
import type { Actor } from "@/lib/api/roles";
import type { getSignOff as endpoint } from "@/lib/api/signing";
import { findBatch } from "@/lib/server/archive/batch-state/lock-batch";
import { readTally } from "@/lib/server/archive/batch-state/read-tally";
import { db } from "@/lib/server/platform/db/client";
import { sampleOutcome } from "@/lib/server/review/sampling/sample-outcome";
import { drawUpStatement } from "./draw-up-statement";
import { findBlockers } from "./find-blockers";
import { signatureOf } from "@/lib/server/archive/batch-state/signature-of";

export async function getSignOff(actor: Actor, batchId: string): Promise<Reply<typeof endpoint>> {
  const batch = await findBatch(db(), batchId);
  const tally = await readTally(db(), [batchId]);
  const blockers = await findBlockers(db(), actor, batch, tally);
  if (batch.signatureId === null) {
    const statement = await drawUpStatement(db(), batchId, tally, await sampleOutcome(batchId));
    return { blockers, statement, signature: null };
  }
  const signature = signatureOf(await db().signature.findUniqueOrThrow({ where: { id: batch.signatureId } }));
  return { blockers, statement: signature.statement, signature };
}

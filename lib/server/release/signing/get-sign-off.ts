import type { Reply } from "@/lib/api/endpoint";
import type { Actor } from "@/lib/api/roles";
import type { getPartSignOff as partEndpoint, getSignOff as endpoint } from "@/lib/api/signing";
import { findBatch } from "@/lib/server/archive/batch-state/lock-batch";
import { readTally } from "@/lib/server/archive/batch-state/read-tally";
import { signatureOf } from "@/lib/server/archive/batch-state/signature-of";
import { signaturesInForce } from "@/lib/server/archive/batch-state/signed-batch";
import { db } from "@/lib/server/platform/db/client";
import { undecidedGone } from "@/lib/server/review/decisions/gone-articles";
import { sampleOutcome } from "@/lib/server/review/sampling/sample-outcome";
import { drawUpStatement } from "./draw-up-statement";
import { stoppedSince } from "./stopped-since";
import { findBlockers } from "./find-blockers";
import { lastDecisionId, scopeOf } from "./signing-scope";

export async function getSignOff(actor: Actor, batchId: string): Promise<Reply<typeof endpoint>> {
  const batch = await findBatch(db(), batchId);
  const tally = await readTally(db(), [batchId]);
  const scope = await scopeOf(db(), batchId, null);
  const signatures = (await signaturesInForce(db(), batchId)).map(signatureOf);
  const signature = signatures.find(({ id }) => id === batch.signatureId) ?? null;
  return {
    blockers: await findBlockers(db(), actor, batch, tally, scope),
    statement:
      signature?.statement ?? (await drawUpStatement(db(), scope, tally, await sampleOutcome(batchId))),
    signature,
    signatures,
    stoppedSince: await stoppedSince(signatures.at(-1)?.id ?? null),
    gone: await undecidedGone(batch),
  };
}

export async function getPartSignOff(actor: Actor, batchId: string): Promise<Reply<typeof partEndpoint>> {
  const batch = await findBatch(db(), batchId);
  const tally = await readTally(db(), [batchId]);
  const scope = await scopeOf(db(), batchId, await lastDecisionId(db()));
  return {
    blockers: await findBlockers(db(), actor, batch, tally, scope),
    statement: await drawUpStatement(db(), scope, tally, await sampleOutcome(batchId)),
  };
}

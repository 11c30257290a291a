import type { Actor } from "@/lib/api/roles";
import { SIGNING, type Signature } from "@/lib/api/signing";
import { findBatch } from "@/lib/server/archive/batch-state/lock-batch";
import { awaitFixes } from "@/lib/server/archive/fixes/unfinished-fixes";
import { awaitRechecks } from "@/lib/server/archive/stored-checks/recheck";
import { db, type Tx } from "@/lib/server/platform/db/client";
import { runTask } from "@/lib/server/platform/jobs/run-task";
import { sampleOutcome } from "@/lib/server/review/sampling/sample-outcome";
import { requireReady, SIGNING_TASK, type SigningRequest } from "./signing-task";

async function reserveSignatureId(tx: Tx): Promise<number> {
  const [{ id }] = await tx.$queryRaw<[{ id: number }]>`
    SELECT nextval(pg_get_serial_sequence('signature', 'id'))::int AS id`;
  return id;
}

export async function signBatch(
  actor: Actor,
  batchId: string,
  acceptOpenGaps: SigningRequest["acceptOpenGaps"],
): Promise<Signature> {
  await findBatch(db(), batchId, ["in_review"]);
  await awaitFixes(batchId);
  await awaitRechecks(batchId);
  const request = { actor, batchId, acceptOpenGaps, sample: await sampleOutcome(batchId) };
  return runTask(SIGNING_TASK, {
    key: batchId,
    batchId,
    label: SIGNING,
    async begin(tx) {
      const { sent } = await requireReady(tx, await findBatch(tx, batchId, ["in_review"]), request);
      const state = { ...request, signatureId: await reserveSignatureId(tx), fingerprint: null, frozen: 0 };
      return { state, done: 0, total: sent.articles + sent.stubs };
    },
  });
}

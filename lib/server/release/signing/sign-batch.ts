import type { Actor } from "@/lib/api/roles";
import { readTally } from "@/lib/server/archive/batch-state/read-tally";
import { SIGNING, type Signature } from "@/lib/api/signing";
import { findBatch } from "@/lib/server/archive/batch-state/lock-batch";
import { awaitFixes } from "@/lib/server/archive/fixes/unfinished-fixes";
import { awaitRechecks } from "@/lib/server/archive/stored-checks/recheck";
import { db, type Tx } from "@/lib/server/platform/db/client";
import { runTask } from "@/lib/server/platform/jobs/run-task";
import { sampleOutcome } from "@/lib/server/review/sampling/sample-outcome";
import { findBlockers } from "./find-blockers";
import { lastDecisionId, scopeOf } from "./signing-scope";
import { requireReady, SIGNING_TASK, type SigningRequest } from "./signing-task";
import { invite } from "@/lib/server/platform/jobs/shared-work";
import { PAGE, SHARE_SIGNING } from "./freeze-pages";
import { listToSend } from "./list-to-send";

async function reserveSignatureId(tx: Tx): Promise<number> {
  const [{ id }] = await tx.$queryRaw<[{ id: number }]>`
    SELECT nextval(pg_get_serial_sequence('signature', 'id'))::int AS id`;
  return id;
}

/** A part that would leave nothing to decide is the last part, and signs the batch. */
async function leavesReview(actor: Actor, batchId: string): Promise<boolean> {
  const [batch, tally] = [await findBatch(db(), batchId), await readTally(db(), [batchId])];
  const blockers = await findBlockers(db(), actor, batch, tally, await scopeOf(db(), batchId, null));
  return blockers.some(({ code }) => ["blocked", "pending", "changes_requested", "embeds"].includes(code));
}

export async function signBatch(
  actor: Actor,
  batchId: string,
  { acceptOpenGaps, partial }: Pick<SigningRequest, "acceptOpenGaps"> & { partial: boolean },
): Promise<Signature> {
  await findBatch(db(), batchId, ["in_review"]);
  await awaitFixes(batchId);
  await awaitRechecks(batchId);
  const approvedUpTo = partial && (await leavesReview(actor, batchId)) ? await lastDecisionId(db()) : null;
  const request = { actor, batchId, acceptOpenGaps, approvedUpTo, sample: await sampleOutcome(batchId) };
  return runTask(SIGNING_TASK, {
    key: batchId,
    batchId,
    label: SIGNING,
    async begin(tx) {
      const { scope } = await requireReady(tx, await findBatch(tx, batchId, ["in_review"]), request);
      const signatureId = await reserveSignatureId(tx);
      const { documents, fingerprint } = await listToSend(tx, scope);
      if (documents.length > PAGE) await invite(tx, SHARE_SIGNING, { batchId, signatureId });
      const state = { ...request, signatureId, earlierIds: scope.earlierIds, fingerprint, frozen: 0 };
      return { state, done: 0, total: documents.length };
    },
  });
}

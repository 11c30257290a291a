import type { Actor } from "@/lib/api/roles";
import { recordAudit } from "@/lib/server/audit/record-audit";
import { transaction, type Tx } from "@/lib/server/db/client";
import { Refusal } from "@/lib/server/errors";
import { callWorker } from "@/lib/server/push/job-types";
import { signedBatch } from "@/lib/server/push/signed-batch";
import { ledgerJoin } from "@/lib/server/push/standing-sql";
import { findTarget } from "@/lib/server/targets/find-target";
import { lockTargets } from "@/lib/server/targets/lock-targets";

interface Subject {
  batchId: string;
  targetId: string;
  signatureId: number;
}

/** Replaces the batch's last read-back from this target with a new one. */
export async function queueProof(tx: Tx, { batchId, targetId, signatureId }: Subject): Promise<void> {
  await tx.proof.deleteMany({ where: { batchId, targetId } });
  await tx.$executeRaw`
    INSERT INTO proof (batch_id, target_id, signature_id, articles)
    SELECT ${batchId}, ${targetId}, ${signatureId}::int, count(*) FROM signed_document s ${ledgerJoin(targetId)}
    WHERE s.signature_id = ${signatureId} AND NOT s.stub AND l.copies > 0`;
  await callWorker(tx, targetId);
}

export function startProof(actor: Actor, batchId: string, wanted?: string): Promise<void> {
  return transaction(async (tx) => {
    await lockTargets(tx);
    const { signatureId } = await signedBatch(tx, batchId);
    const { id: targetId, name } = await findTarget(tx, wanted);
    const where = { batchId, targetId };
    if ((await tx.push.count({ where })) === 0) {
      throw new Refusal("conflict", `The batch has not been pushed to ${name}.`);
    }
    if ((await tx.push.count({ where: { ...where, endedAt: null, status: "running" } })) > 0) {
      throw new Refusal("conflict", "The push is still running. Read back once it ends, or pause it.");
    }
    if ((await tx.proof.count({ where: { ...where, signatureId, endedAt: null } })) > 0) return;
    await queueProof(tx, { ...where, signatureId });
    await recordAudit(tx, actor, {
      action: "proof.start",
      summary: `Started reading back from ${name}`,
      batchId,
    });
  });
}

import type { Actor } from "@/lib/api/roles";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { transaction } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { queueProof } from "@/lib/server/release/push/queue-proof";
import { signedBatch } from "@/lib/server/archive/batch-state/signed-batch";
import { findTarget } from "@/lib/server/release/targets/find-target";
import { lockTargets } from "@/lib/server/release/targets/lock-targets";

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

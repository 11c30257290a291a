import type { Actor } from "@/lib/api/roles";
import { signedUpTo } from "@/lib/server/archive/batch-state/signed-sql";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { transaction } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { startPush } from "@/lib/server/release/push/start-push";
import { findTarget } from "@/lib/server/release/targets/find-target";
import { lockIdleLedger, lockTargets } from "@/lib/server/release/targets/lock-targets";
import { counted } from "@/lib/server/platform/base/wording";
import { findProof } from "./read-proof";

/**
 * Marks the missing articles as unconfirmed in the ledger, and starts a push. The push looks each one up once
 * more before it sends it, with all its objects.
 */
export function resendMissing(actor: Actor, batchId: string, wanted?: string): Promise<void> {
  return transaction(async (tx) => {
    await lockTargets(tx);
    const proof = await findProof(tx, batchId, wanted);
    if (proof?.reason && proof.arrived + proof.duplicated + proof.different === 0)
      throw new Refusal(
        "conflict",
        `Nothing is sent again, because no article could be read back. ${proof.reason}`,
      );
    if (!proof?.endedAt || proof.missing === 0)
      throw new Refusal("conflict", "No read-back has found articles missing.");
    const target = await findTarget(tx, proof.targetId);
    await lockIdleLedger(tx, target);
    const forgotten = await tx.$executeRaw`
      UPDATE delivery l SET digest = NULL, copies = 0, grafly_id = NULL, was_lost = true,
        sending_digest = coalesce(l.sending_digest, l.digest)
      FROM proof_problem p JOIN signed_document s ON ${signedUpTo(proof.signatureId)} AND s.position = p.position
      WHERE p.proof_id = ${proof.id} AND p.kind = 'missing' AND l.target_id = ${target.id} AND l.key = s.key`;
    await recordAudit(tx, actor, {
      action: "proof.resend",
      summary: `Gave word to send ${counted(forgotten, "missing article")} to ${target.name} again`,
      batchId,
    });
    await startPush(tx, actor, batchId, { target: target.id, lookFirst: false, prove: true });
  });
}

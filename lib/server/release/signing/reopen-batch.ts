import type { Actor } from "@/lib/api/roles";
import { endSignatures, latestSignatureId } from "@/lib/server/archive/batch-state/signed-batch";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { lockBatch, whyNot } from "@/lib/server/archive/batch-state/lock-batch";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { queueRecheck } from "@/lib/server/archive/stored-checks/queue-recheck";
import { recheckNow } from "@/lib/server/archive/stored-checks/recheck";
import { transaction } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";

/** Returns a signed batch, or all its signed parts, to review. The signatures and their documents stay on record. */
export async function reopenBatch(actor: Actor, batchId: string, reason: string | undefined): Promise<void> {
  await transaction(async (tx) => {
    await lockChecking(tx);
    const batch = await lockBatch(tx, batchId, ["in_review", "approved", "failed", "pushed"], "update");
    const signatureId = await latestSignatureId(tx, batchId);
    if (signatureId === null) {
      const unread = "The upload could not be read, so it was never signed.";
      throw new Refusal("conflict", batch.status === "failed" ? unread : whyNot(batch));
    }
    if ((await tx.push.count({ where: { batchId, endedAt: null } })) > 0) {
      throw new Refusal("conflict", whyNot({ ...batch, status: "pushing" }));
    }
    await endSignatures(tx, batchId);
    await tx.batch.update({ where: { id: batchId }, data: { status: "in_review", signatureId: null } });
    await queueRecheck(
      tx,
      { batchId },
      "A fix, a settled gap, or a shared author, picture or tag changed it after the batch was signed",
    );
    const summary = reason ? `Reopened the batch: ${reason}` : "Reopened the batch";
    await recordAudit(tx, actor, { action: "batch.reopen", summary, batchId, detail: { signatureId } });
  });
  await recheckNow();
}

import type { Actor } from "@/lib/api/roles";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { lockBatch } from "@/lib/server/archive/batch-state/lock-batch";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { queueRecheck } from "@/lib/server/archive/stored-checks/queue-recheck";
import { recheckNow } from "@/lib/server/archive/stored-checks/recheck";
import { transaction } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";

/** Returns a signed batch to review. The signature and its documents stay on record. */
export async function reopenBatch(actor: Actor, batchId: string, reason: string | undefined): Promise<void> {
  await transaction(async (tx) => {
    await lockChecking(tx);
    const { signatureId } = await lockBatch(tx, batchId, ["approved", "failed", "pushed"], "update");
    if (signatureId === null)
      throw new Refusal("conflict", "The upload could not be read, so it was never signed.");
    await tx.batch.update({ where: { id: batchId }, data: { status: "in_review", signatureId: null } });
    await queueRecheck(tx, { batchId }, "A fix, resolution or object changed it after the batch was signed");
    const summary = reason ? `Reopened the batch: ${reason}` : "Reopened the batch";
    await recordAudit(tx, actor, { action: "batch.reopen", summary, batchId, detail: { signatureId } });
  });
  await recheckNow();
}

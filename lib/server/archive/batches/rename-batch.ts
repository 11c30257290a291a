import type { Actor } from "@/lib/api/roles";
import { findBatch } from "@/lib/server/archive/batch-state/lock-batch";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { transaction } from "@/lib/server/platform/db/client";
import { storable } from "@/lib/server/platform/db/storable";

/** The upload keeps its file's name, which findings cite and a download needs. */
export function renameBatch(actor: Actor, batchId: string, given: string): Promise<void> {
  const name = storable(given);
  return transaction(async (tx) => {
    await tx.$executeRaw`SELECT FROM batch WHERE id = ${batchId} FOR NO KEY UPDATE`;
    const batch = await findBatch(tx, batchId);
    if (batch.name === name) return;
    await tx.batch.update({ where: { id: batchId }, data: { name, fileName: batch.fileName ?? batch.name } });
    const summary = `Renamed “${batch.name}” to “${name}”`;
    await recordAudit(tx, actor, { action: "batch.rename", summary, batchId });
  });
}

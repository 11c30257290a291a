import type { Actor } from "@/lib/api/roles";
import { endSignatures } from "@/lib/server/archive/batch-state/signed-batch";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { queueRecheck } from "@/lib/server/archive/stored-checks/queue-recheck";
import { recheckNow } from "@/lib/server/archive/stored-checks/recheck";
import { queueTidy } from "@/lib/server/archive/stored-checks/tidy";
import { Prisma, transaction } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { hasBeenPushed } from "@/lib/server/archive/batch-state/delivery-counts";
import { lockBatch } from "@/lib/server/archive/batch-state/lock-batch";
import { queueComparing } from "@/lib/server/archive/stored-checks/queue-comparing";
import { queueSweep } from "@/lib/server/archive/repeats/queue-sweep";

/** Takes a batch out of the archive. Its bytes and records stay, and what it had replaced counts again. */
export async function withdrawBatch(actor: Actor, batchId: string): Promise<void> {
  await transaction(async (tx) => {
    await lockChecking(tx);
    const batch = await lockBatch(tx, batchId, ["ingesting", "in_review", "approved", "failed"], "update");
    if (await hasBeenPushed(tx, batchId)) {
      throw new Refusal("conflict", "Part of this batch has been pushed, and Graf.ly has no undo.");
    }
    await tx.batch.update({ where: { id: batchId }, data: { status: "withdrawn", signatureId: null } });
    await endSignatures(tx, batchId);
    await tx.document.updateMany({ where: { batchId }, data: { standing: "withdrawn" } });
    await tx.recheck.deleteMany({ where: { batchId } });

    const own = Prisma.sql`SELECT id FROM document WHERE batch_id = ${batchId}`;
    const articleKeys = Prisma.sql`SELECT key FROM document WHERE batch_id = ${batchId}`;
    await tx.$executeRaw`DELETE FROM usage WHERE document_id IN (${own})`;
    await tx.$executeRaw`DELETE FROM finding WHERE document_id IN (${own})`;
    const where = Prisma.sql`d.id IN (
      SELECT id FROM document WHERE key IN (${articleKeys})
      UNION ALL
      SELECT id FROM document WHERE legacy_id IN (SELECT legacy_id FROM document WHERE batch_id = ${batchId})
      UNION ALL
      SELECT document_id FROM usage WHERE key IN (
        ${articleKeys} UNION ALL
        SELECT unnest(ARRAY[key, name_key, slug_key]) FROM shared_object WHERE document_id IN (${own})))`;
    await queueRecheck(tx, { where }, `The batch “${batch.name}” was withdrawn`);
    await tx.$executeRaw`DELETE FROM shared_object WHERE document_id IN (${own})`;

    await recordAudit(tx, actor, { action: "batch.withdraw", summary: `Withdrew “${batch.name}”`, batchId });
    await queueTidy(tx);
    await queueComparing(tx);
    await queueSweep(tx, batchId);
  });
  await recheckNow();
}

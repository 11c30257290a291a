import type { Actor } from "@/lib/api/roles";
import { isSigned } from "@/lib/server/archive/batch-state/signed-sql";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { whyNot } from "@/lib/server/archive/batch-state/lock-batch";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { queueRecheck } from "@/lib/server/archive/stored-checks/queue-recheck";
import { recheckNow } from "@/lib/server/archive/stored-checks/recheck";
import { Prisma, transaction, type Tx } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { findDependant } from "./find-dependant";

/** In a batch that is signed in part, undoing such a fix would change nothing that is sent. Others may share an object. */
async function changesOnlySigned(tx: Tx, fixId: number): Promise<boolean> {
  const [{ frozen }] = await tx.$queryRaw<[{ frozen: boolean }]>`
    SELECT EXISTS (SELECT FROM change WHERE fix_id = ${fixId}) AND NOT EXISTS (
      SELECT FROM change c WHERE c.fix_id = ${fixId}
        AND (strpos(c.json, '"pointer":"/objects/') > 0 OR NOT ${isSigned(Prisma.sql`c.document_id`)})) AS frozen`;
  return frozen;
}

/**
 * Lifts a fix from every document that it was laid over. What a signed batch sends stays as it was signed.
 * This needs no task, even for a large fix: it marks the fix and its documents, and the re-check job does the rest.
 */
export async function undoFix(actor: Actor, fixId: number): Promise<void> {
  const documentIds = await transaction(async (tx) => {
    await lockChecking(tx);
    const fix = await tx.fix.findUnique({ where: { id: fixId } });
    if (!fix) throw new Refusal("not_found", "There is no such fix.");
    if (fix.undoneAt) return [];

    const reach = await tx.fixReach.findMany({ where: { fixId } });
    const ids = [...reach.map(({ batchId }) => batchId), ...(fix.batchId ? [fix.batchId] : [])];
    const batches = await tx.batch.findMany({ where: { id: { in: ids } } });
    if (batches[0] && batches.every(({ signatureId }) => signatureId !== null)) {
      throw new Refusal("conflict", whyNot(batches[0]));
    }

    if (await changesOnlySigned(tx, fixId)) {
      throw new Refusal(
        "conflict",
        "All that it changed is signed. A lead can take an article back to review.",
      );
    }

    const dependant = await findDependant(tx, fixId);
    if (dependant)
      throw new Refusal("conflict", `A later fix builds on this one. Undo “${dependant}” first.`);

    await tx.fix.update({ where: { id: fixId }, data: { undoneAt: new Date(), saved: false } });
    const where = Prisma.sql`d.id IN (
      SELECT document_id FROM change WHERE fix_id = ${fixId}
      UNION ALL SELECT document_id FROM stranded_edit WHERE fix_id = ${fixId})`;
    await queueRecheck(tx, { where }, `${actor.name} undid a fix (${fix.label})`);
    const some = await tx.change.findMany({ where: { fixId }, select: { documentId: true }, take: 100 });
    const changed = [...new Set(some.map(({ documentId }) => documentId))];
    await recordAudit(tx, actor, {
      action: "fix.undo",
      summary: `Undid “${fix.label}”`,
      batchId: fix.batchId,
      documentId: changed.length === 1 ? changed[0] : undefined,
      detail: { fixId },
    });
    return changed;
  });
  await recheckNow(documentIds);
}

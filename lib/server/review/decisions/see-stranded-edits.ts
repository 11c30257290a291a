import type { StrandedEdit } from "@/lib/api/revisions";
import type { Actor } from "@/lib/api/roles";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { queueRecheck } from "@/lib/server/archive/stored-checks/queue-recheck";
import { recheckNow } from "@/lib/server/archive/stored-checks/recheck";
import { loadStranded } from "@/lib/server/archive/stored-checks/stranded-edits";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { Refusal } from "@/lib/server/platform/base/errors";
import { counted } from "@/lib/server/platform/base/wording";
import { db, transaction } from "@/lib/server/platform/db/client";
import { lockDocument, nameOf } from "./lock-document";

export async function listStrandedEdits(documentId: number): Promise<StrandedEdit[]> {
  const unseen = (await loadStranded(db(), [documentId])).filter(({ seenBy }) => seenBy === null);
  const fixes = await db().fix.findMany({ where: { id: { in: unseen.map(({ fixId }) => fixId) } } });
  const byId = new Map(fixes.map((fix) => [fix.id, fix]));
  return unseen.flatMap(({ fixId, actorName, kept, passages }) => {
    const fix = byId.get(fixId);
    return fix
      ? [{ fixId, actorName, kept, passages, label: fix.label, createdAt: fix.createdAt.toISOString() }]
      : [];
  });
}

/** The person names the edits, so one that was stranded after they looked goes on blocking. */
export async function markStrandedEditsSeen(
  actor: Actor,
  documentId: number,
  fixIds: number[],
): Promise<void> {
  await transaction(async (tx) => {
    await lockChecking(tx);
    const document = await lockDocument(tx, documentId);
    if (document.whyFrozen) throw new Refusal("conflict", document.whyFrozen);
    const { count } = await tx.strandedEdit.updateMany({
      where: { documentId, fixId: { in: fixIds }, seenBy: null },
      data: { seenBy: actor.name },
    });
    if (count === 0) return;
    await queueRecheck(
      tx,
      { documentIds: [documentId] },
      `${actor.name} compared an edit with the new export`,
    );
    await recordAudit(tx, actor, {
      action: "fix.seen",
      summary: `Saw both versions of ${counted(count, "edit")} that could not follow into ${nameOf(document)}`,
      batchId: document.batchId,
      documentId,
      detail: { fixIds },
    });
  });
  await recheckNow([documentId]);
}

import type { Actor } from "@/lib/api/roles";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { transaction } from "@/lib/server/platform/db/client";
import { findDocument } from "@/lib/server/review/desk/find-document";
import { Refusal } from "@/lib/server/platform/base/errors";

export function removeComment(actor: Actor, id: number): Promise<void> {
  return transaction(async (tx) => {
    const comment = await tx.comment.findUnique({ where: { id } });
    if (!comment) throw new Refusal("not_found", "There is no such comment.");
    if (comment.actorId !== actor.id) throw new Refusal("forbidden", "Only its writer can remove a comment.");
    const { count } = await tx.comment.updateMany({
      where: { id, removedAt: null },
      data: { removedAt: new Date() },
    });
    if (count === 0) return;
    const { batchId, title, id: documentId } = await findDocument(comment.documentId, tx);
    const summary = `Removed their comment on “${title}”`;
    await recordAudit(tx, actor, { action: "comment.remove", summary, batchId, documentId });
  });
}

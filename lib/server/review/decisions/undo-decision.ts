import type { undoDecision as endpoint } from "@/lib/api/decisions";
import type { Reply } from "@/lib/api/endpoint";
import type { Actor } from "@/lib/api/roles";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { transaction } from "@/lib/server/platform/db/client";
import { documentRow } from "@/lib/server/archive/documents/document-rows";
import { Refusal } from "@/lib/server/platform/base/errors";
import { lockDocument, nameOf } from "./lock-document";

/** Undoes a decision and restores the one before it. Only an article's latest decision can be undone. */
export function undoDecision(actor: Actor, decisionId: number): Promise<Reply<typeof endpoint>> {
  return transaction(async (tx) => {
    const decision = await tx.decision.findUnique({ where: { id: decisionId } });
    if (!decision) throw new Refusal("not_found", "There is no such decision.");
    // A later revision of the article may have inherited it.
    const { key } = await tx.document.findUniqueOrThrow({ where: { id: decision.documentId } });
    const laterRevision = await tx.document.findFirst({
      where: { key, decisionId, standing: { not: "withdrawn" } },
      orderBy: { id: "desc" },
    });
    const document = await lockDocument(tx, laterRevision?.id ?? decision.documentId);
    if (document.decisionId !== decisionId) {
      throw new Refusal("conflict", "That decision has since been replaced or undone.");
    }

    const previous = await tx.decision.findUnique({ where: { id: decision.previousId ?? 0 } });
    await tx.decision.update({ where: { id: decisionId }, data: { undoneAt: new Date() } });
    await tx.document.update({
      where: { id: document.id },
      data: {
        decisionId: previous?.id ?? null,
        decision: previous?.state ?? null,
        decidedDigest: previous?.digest ?? null,
        decidedVia: previous?.via ?? null,
        decidedBy: previous?.actorId ?? null,
      },
    });
    await recordAudit(tx, actor, {
      action: "decision.undo",
      summary: `Undid a decision on ${nameOf(document)}`,
      batchId: document.batchId,
      documentId: document.id,
      detail: { decisionId },
    });
    return { decisionId: previous?.id ?? null, document: await documentRow(document.id, tx) };
  });
}

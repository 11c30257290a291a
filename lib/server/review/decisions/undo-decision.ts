import type { undoDecision as endpoint } from "@/lib/api/decisions";
import type { Reply } from "@/lib/api/endpoint";
import type { Actor } from "@/lib/api/roles";
import { isObjection } from "@/lib/core/revisions/decision-in-force";
import { loadFamilyOf } from "@/lib/server/archive/stored-checks/load-family";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { settleDecisions } from "@/lib/server/archive/stored-checks/settle-decisions";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { transaction, type Tx } from "@/lib/server/platform/db/client";
import { documentRow } from "@/lib/server/archive/documents/document-rows";
import { Refusal } from "@/lib/server/platform/base/errors";
import { lockDocument, nameOf } from "./lock-document";

async function restore(tx: Tx, id: number, decisionId: number | null): Promise<void> {
  const previous = await tx.decision.findUnique({ where: { id: decisionId ?? 0 } });
  await tx.document.update({
    where: { id },
    data: {
      decisionId: previous?.id ?? null,
      decision: previous?.state ?? null,
      decidedDigest: previous?.digest ?? null,
      decidedVia: previous?.via ?? null,
      decidedBy: previous?.actorId ?? null,
    },
  });
}

/** Undoes a decision and restores the one before it. Only an article's latest decision can be undone. */
export function undoDecision(actor: Actor, decisionId: number): Promise<Reply<typeof endpoint>> {
  return transaction(async (tx) => {
    const decision = await tx.decision.findUnique({ where: { id: decisionId } });
    if (!decision) throw new Refusal("not_found", "There is no such decision.");
    const reachesOthers = isObjection(decision.state) || decision.lifts;
    if (reachesOthers) await lockChecking(tx);
    // A later revision of the article may have inherited it.
    const { key } = await tx.document.findUniqueOrThrow({ where: { id: decision.documentId } });
    const laterRevision = await tx.document.findFirst({
      where: { key, decisionId, standing: { notIn: ["withdrawn", "repeat"] } },
      orderBy: { id: "desc" },
    });
    const document = await lockDocument(tx, laterRevision?.id ?? decision.documentId);
    // Lifting an objection to a signed article gives it its old approval back, so no row carries the lift.
    const latest = await tx.decision.findFirst({
      where: { documentId: document.id, undoneAt: null },
      orderBy: { id: "desc" },
    });
    const lastLift = decision.lifts && latest?.id === decisionId && !isObjection(document.state);
    const family = reachesOthers ? await loadFamilyOf(tx, [document.id]) : undefined;
    // A request for changes that was made on an id which is set aside shows only on the id that was kept.
    const onOtherId =
      decision.state === "changes_requested" &&
      document.state === "excluded" &&
      (await tx.document.count({ where: { decisionId, id: { in: family?.rows.map(({ id }) => id) } } })) > 0;
    if (document.decisionId !== decisionId && !lastLift && !onOtherId) {
      throw new Refusal("conflict", "That decision has since been replaced or undone.");
    }

    const refusal = isObjection(decision.state)
      ? document.whyNotLifted
      : !decision.lifts && document.whyFrozen;
    if (refusal) throw new Refusal("conflict", refusal);

    await tx.decision.update({ where: { id: decisionId }, data: { undoneAt: new Date() } });
    if (family) await settleDecisions(tx, family);
    else await restore(tx, document.id, decision.previousId);
    await recordAudit(tx, actor, {
      action: "decision.undo",
      summary: `Undid a decision on ${nameOf(document)}`,
      batchId: document.batchId,
      documentId: document.id,
      detail: { decisionId },
    });
    const after = await tx.document.findUniqueOrThrow({ where: { id: document.id } });
    return { decisionId: after.decisionId, document: await documentRow(document.id, tx) };
  });
}

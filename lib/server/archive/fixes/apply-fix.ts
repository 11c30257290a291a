import type { Reply } from "@/lib/api/endpoint";
import type { applyFix as endpoint } from "@/lib/api/fixes";
import type { Actor } from "@/lib/api/roles";
import { lockBatch, OPEN } from "@/lib/server/archive/batch-state/lock-batch";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { awaitRechecks, recheckNow } from "@/lib/server/archive/stored-checks/recheck";
import { transaction } from "@/lib/server/platform/db/client";
import { documentRow } from "@/lib/server/archive/documents/document-rows";
import { Refusal } from "@/lib/server/platform/base/errors";
import { layChanges } from "./lay-changes";
import { planFix, reachOf, type Choice } from "./plan-fix";

export type Applied = Reply<typeof endpoint>;

/** Applies one of a cause's offers, or with `SAFE` every safe one, as a single undoable fix. */
export async function applyFix(actor: Actor, choice: Choice, saved: boolean): Promise<Applied> {
  const documentId = choice.finding?.documentId;
  if (saved && documentId) throw new Refusal("invalid", "Only a fix for a whole cause can be saved.");
  const batchId = documentId ? (await documentRow(documentId)).batchId : choice.batch;
  if (documentId) await recheckNow([documentId]);
  else await awaitRechecks(batchId);

  const { fixId, plan } = await transaction(async (tx) => {
    await lockChecking(tx);
    if (batchId) await lockBatch(tx, batchId, OPEN, "share");
    const plan = await planFix(tx, choice);
    if (plan.label === undefined) return { fixId: null, plan };
    const { cause, kind, answer } = choice;
    const title = cause && (await tx.cause.findUnique({ where: { key: cause } }))?.title;
    const label = title ? `${title}: ${plan.label}` : "All safe fixes";
    const summary = `Applied “${label}” to ${reachOf(plan)}`;
    const fix = { label, kind, cause, answer, saved, batchId, documentId, summary };
    return { fixId: await layChanges(tx, actor, fix, plan.changes), plan };
  });
  await recheckNow([...new Set([...plan.changes.map((change) => change.documentId), ...plan.documents])]);
  return { fixId, findings: plan.findings, documents: plan.documents.size };
}

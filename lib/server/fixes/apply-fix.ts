import type { Reply } from "@/lib/api/endpoint";
import type { applyFix as endpoint } from "@/lib/api/fixes";
import type { Actor } from "@/lib/api/roles";
import { recordAudit } from "@/lib/server/audit/record-audit";
import { lockBatch, OPEN } from "@/lib/server/batches/lock-batch";
import { lockChecking } from "@/lib/server/checking/lock";
import { awaitRechecks, recheckNow } from "@/lib/server/checking/recheck";
import { db, transaction } from "@/lib/server/db/client";
import type { Fix } from "@/lib/server/db/generated/client";
import { documentRow } from "@/lib/server/documents/document-rows";
import { Refusal } from "@/lib/server/errors";
import { counted } from "@/lib/server/wording";
import { extendFix, layChanges } from "./lay-changes";
import { planFix, SAFE, type Choice, type Plan } from "./plan-fix";

type Applied = Reply<typeof endpoint>;

/** One repair can uncover another: a number written as text may turn out to be in milliseconds. */
export const ROUNDS = 3;

const reachOf = (plan: Plan): string =>
  `${counted(plan.findings, "finding")} in ${counted(plan.documents.size, "document")}`;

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

/** Applies an existing fix to what now offers it, and returns how many findings that was. */
export function reapplyFix(fixId: number, batchId: string | undefined): Promise<number> {
  return transaction(async (tx) => {
    await lockChecking(tx);
    const fix: Fix = await tx.fix.findUniqueOrThrow({ where: { id: fixId } });
    if (fix.undoneAt) return 0;
    const { cause, kind, answer } = fix;
    const plan = await planFix(tx, {
      cause: cause ?? undefined,
      kind,
      answer: answer ?? undefined,
      batch: batchId,
    });
    if (plan.findings === 0) return 0;
    await extendFix(tx, fix, plan.changes);
    const summary = `Applied ${fix.actorName}'s fix “${fix.label}” to ${reachOf(plan)}`;
    await recordAudit(tx, null, { action: "fix.reapply", summary, batchId, detail: { fixId } });
    return plan.findings;
  });
}

export async function applySafeFixes(
  actor: Actor,
  batch: string | undefined,
  saved: boolean,
): Promise<Applied> {
  const applied = await applyFix(actor, { kind: SAFE, batch }, saved);
  if (applied.fixId === null) return applied;
  for (let round = 1; round < ROUNDS && (await awaitRechecks(batch)); round++) {
    const findings = await reapplyFix(applied.fixId, batch);
    if (findings === 0) break;
    applied.findings += findings;
  }
  await recheckNow();
  const { _sum } = await db().fixReach.aggregate({
    where: { fixId: applied.fixId },
    _sum: { documents: true },
  });
  return { ...applied, documents: Math.max(applied.documents, _sum.documents ?? 0) };
}

import type { Actor } from "@/lib/api/roles";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { findBatch } from "@/lib/server/archive/batch-state/lock-batch";
import { transaction, type Tx } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { countPush } from "./count-push";
import { queueProof } from "./queue-proof";
import { findTarget } from "@/lib/server/release/targets/find-target";
import { lockTargets } from "@/lib/server/release/targets/lock-targets";
import { counted } from "@/lib/server/platform/base/wording";
import type { PushRow } from "./read-pushes";
import { settleBatches } from "@/lib/server/archive/batch-state/settle-batches";

async function openPush(tx: Tx, batchId: string): Promise<PushRow> {
  await lockTargets(tx);
  await findBatch(tx, batchId);
  const push = await tx.push.findFirst({ where: { batchId, endedAt: null } });
  if (!push) throw new Refusal("conflict", "No push of this batch is under way.");
  return push;
}

async function pause(tx: Tx, actor: Actor | null, push: PushRow, reason: string): Promise<void> {
  const data = { status: "paused", reason, perSecond: null } as const;
  const { count } = await tx.push.updateMany({ where: { id: push.id, status: "running" }, data });
  if (count === 0) return;
  const { name } = await findTarget(tx, push.targetId);
  const summary = `Paused the push to ${name}${actor ? "" : `. ${reason}`}`;
  await recordAudit(tx, actor, { action: "push.pause", summary, batchId: push.batchId });
}

/** The worker notices within a fraction of a second, and lets the requests under way finish. */
export function pausePush(actor: Actor, batchId: string): Promise<void> {
  return transaction(async (tx) => pause(tx, actor, await openPush(tx, batchId), `${actor.name} paused it.`));
}

/** The worker calls this to pause a push that cannot continue until a person acts. */
export function haltPush(push: PushRow, reason: string): Promise<void> {
  return transaction((tx) => pause(tx, null, push, reason));
}

export function cancelPush(actor: Actor, batchId: string): Promise<void> {
  return transaction(async (tx) => {
    const { id, targetId } = await openPush(tx, batchId);
    const data = { status: "cancelled", reason: `${actor.name} cancelled it.`, endedAt: new Date() } as const;
    await tx.push.update({ where: { id }, data });
    await settleBatches(tx, batchId);
    const { name } = await findTarget(tx, targetId);
    await recordAudit(tx, actor, {
      action: "push.cancel",
      summary: `Cancelled the push to ${name}`,
      batchId,
    });
  });
}

/**
 * The worker calls this once every document has an outcome. A cancelled push stays cancelled.
 * A push that has taken in a later part stays open, and the worker runs it again.
 */
export function finishPush(ran: PushRow): Promise<void> {
  const { id, batchId, targetId, signatureId } = ran;
  return transaction(async (tx) => {
    await lockTargets(tx);
    // The worker counts an article that was taken back while it ran as withheld, though it is no longer signed.
    if ((await tx.push.count({ where: { id, signatureId, withheld: { gt: 0 } } })) > 0)
      await countPush(tx, ran);
    const data = { status: "finished", reason: null, endedAt: new Date() } as const;
    const [push] = await tx.push.updateManyAndReturn({ where: { id, signatureId, endedAt: null }, data });
    await settleBatches(tx, batchId);
    if (!push) return;
    const { delivered, already, failed, changed, withheld } = push;
    const { name } = await findTarget(tx, targetId);
    await recordAudit(tx, null, {
      action: "push.finish",
      summary: `Delivered ${counted(delivered, "document")} to ${name}${failed > 0 ? `; ${failed} failed` : ""}${withheld > 0 ? `; ${withheld} withheld` : ""}`,
      batchId,
      detail: { pushId: id, delivered, already, failed, changed, withheld },
    });
    if (push.prove && delivered + already + changed > 0) await queueProof(tx, push);
  });
}

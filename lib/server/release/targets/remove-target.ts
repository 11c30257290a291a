import type { Actor } from "@/lib/api/roles";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { transaction, type Tx } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { settleBatches } from "@/lib/server/archive/batch-state/settle-batches";
import { findTarget, SANDBOX_ID, type TargetRow } from "./find-target";
import { lockIdleLedger, lockTargets } from "./lock-targets";
import { hasLedger } from "./save-target";

async function forgetAll(tx: Tx, target: TargetRow): Promise<void> {
  await lockIdleLedger(tx, target);
  const where = { targetId: target.id };
  await tx.delivery.deleteMany({ where });
  await tx.deliveredObject.deleteMany({ where });
  await tx.push.deleteMany({ where });
  await tx.proof.deleteMany({ where });
  await tx.catalogueItem.deleteMany({ where });
  await tx.catalogueMatch.deleteMany({ where });
  if (target.kind !== "sandbox") return;
  await tx.sandboxDocument.deleteMany({ where: { entityId: target.entityId } });
  await tx.sandboxObject.deleteMany({ where: { entityId: target.entityId } });
}

export function removeTarget(actor: Actor, id: string): Promise<void> {
  return transaction(async (tx) => {
    await lockTargets(tx);
    const target = await findTarget(tx, id);
    if (target.id === SANDBOX_ID)
      throw new Refusal("conflict", "The built-in sandbox can be emptied, but not removed.");
    if (target.isDefault) throw new Refusal("conflict", "Make another target the default first.");
    if (target.kind !== "sandbox" && (await hasLedger(tx, target.id))) {
      throw new Refusal(
        "conflict",
        `${target.name} stays: its ledger is the only record of what was sent there.`,
      );
    }
    await forgetAll(tx, target);
    await tx.target.delete({ where: { id: target.id } });
    await recordAudit(tx, actor, { action: "target.remove", summary: `Removed the target ${target.name}` });
  });
}

export function emptySandbox(actor: Actor, id: string): Promise<void> {
  return transaction(async (tx) => {
    await lockTargets(tx);
    const target = await findTarget(tx, id);
    if (target.kind !== "sandbox")
      throw new Refusal("conflict", "Only a sandbox can be emptied. Graf.ly has no undo.");
    await forgetAll(tx, target);
    await tx.target.update({ where: { id: target.id }, data: { catalogueReadAt: null, waitUntil: null } });
    await settleBatches(tx);
    await recordAudit(tx, actor, {
      action: "target.empty",
      summary: `Emptied ${target.name} and its ledger`,
    });
  });
}

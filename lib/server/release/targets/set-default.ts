import type { Actor } from "@/lib/api/roles";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { feedProfile } from "./feed-profile";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { transaction, type Tx } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { settleBatches } from "@/lib/server/archive/batch-state/settle-batches";
import { findTarget, type TargetRow } from "./find-target";
import { lockTargets } from "./lock-targets";

/**
 * A batch's status follows the default target, so batches pushed only to the old one return to `approved`.
 */
export async function setDefault(tx: Tx, actor: Actor | null, target: TargetRow): Promise<void> {
  if (target.isDefault) return;
  await tx.target.updateMany({ where: { isDefault: true }, data: { isDefault: false } });
  await tx.target.update({ where: { id: target.id }, data: { isDefault: true } });
  await recordAudit(tx, actor, {
    action: "target.default",
    summary: `Made ${target.name} the default target`,
  });
  await settleBatches(tx);
  await feedProfile(tx, actor);
}

export function chooseDefault(actor: Actor, id: string): Promise<void> {
  return transaction(async (tx) => {
    await lockChecking(tx);
    await lockTargets(tx);
    const target = await findTarget(tx, id);
    if (!target.isDefault && (await findTarget(tx)).fromEnvironment) {
      throw new Refusal(
        "conflict",
        "GRAFLY_URL names the default target. Start Galley without it to choose here.",
      );
    }
    await setDefault(tx, actor, target);
  });
}

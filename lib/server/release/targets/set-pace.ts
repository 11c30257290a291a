import type { Actor } from "@/lib/api/roles";
import type { Pace } from "@/lib/api/targets";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import type { Tx } from "@/lib/server/platform/db/client";
import type { TargetRow } from "./find-target";

/** The pace belongs to the target, so it holds for every push and read-back until it is set again. */
export async function setPace(tx: Tx, actor: Actor, target: TargetRow, pace: Partial<Pace>): Promise<void> {
  const { concurrency = target.concurrency, rate = target.rate } = pace;
  if (concurrency === target.concurrency && rate === target.rate) return;
  await tx.target.update({ where: { id: target.id }, data: { concurrency, rate } });
  await recordAudit(tx, actor, {
    action: "target.pace",
    summary: `Set ${target.name} to ${concurrency} at once and ${rate === null ? "no rate limit" : `${rate} a second`}`,
  });
}

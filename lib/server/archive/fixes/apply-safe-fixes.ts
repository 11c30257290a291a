import type { Actor } from "@/lib/api/roles";
import { awaitRechecks, recheckNow } from "@/lib/server/archive/stored-checks/recheck";
import { db } from "@/lib/server/platform/db/client";
import { applyFix, type Applied } from "./apply-fix";
import { SAFE } from "./plan-fix";
import { reapplyFix, ROUNDS } from "./reapply-fix";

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

import type { Actor } from "@/lib/api/roles";
import { db } from "@/lib/server/platform/db/client";
import { applyFix, type Applied } from "./apply-fix";
import { ROUNDS } from "./fix-task";
import { SAFE } from "./plan-fix";

export async function applySafeFixes(
  actor: Actor,
  batch: string | undefined,
  saved: boolean,
): Promise<Applied> {
  const applied = await applyFix(actor, { kind: SAFE, batch }, saved, ROUNDS);
  if (applied.fixId === null) return applied;
  const { _sum } = await db().fixReach.aggregate({
    where: { fixId: applied.fixId },
    _sum: { documents: true },
  });
  return { ...applied, documents: Math.max(applied.documents, _sum.documents ?? 0) };
}

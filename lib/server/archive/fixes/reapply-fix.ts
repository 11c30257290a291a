import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { transaction } from "@/lib/server/platform/db/client";
import { extendFix } from "./lay-changes";
import { planFix, reachOf } from "./plan-fix";

/** One repair can uncover another: a number written as text may turn out to be in milliseconds. */
export const ROUNDS = 3;

/** Applies an existing fix to what now offers it, and returns how many findings that was. */
export function reapplyFix(fixId: number, batchId: string | undefined): Promise<number> {
  return transaction(async (tx) => {
    await lockChecking(tx);
    const fix = await tx.fix.findUniqueOrThrow({ where: { id: fixId } });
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

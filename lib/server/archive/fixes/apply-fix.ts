import type { Reply } from "@/lib/api/endpoint";
import type { applyFix as endpoint } from "@/lib/api/fixes";
import type { Actor } from "@/lib/api/roles";
import { lockBatch, OPEN } from "@/lib/server/archive/batch-state/lock-batch";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { awaitRechecks, recheckNow } from "@/lib/server/archive/stored-checks/recheck";
import { documentRow } from "@/lib/server/archive/documents/document-rows";
import { Refusal } from "@/lib/server/platform/base/errors";
import { runTask } from "@/lib/server/platform/jobs/run-task";
import { afterFirstPage, FIX_TASK, FIXING, newFixState, NOTHING_FIXED, sweepAtEnd } from "./fix-task";
import { layChanges } from "./lay-changes";
import { checkTargets } from "./name-target";
import { planRound, reachOf, type Choice } from "./plan-fix";

export type Applied = Reply<typeof endpoint>;

/** Applies one of a cause's offers, or with `SAFE` every safe one, as a single undoable fix. */
export async function applyFix(actor: Actor, choice: Choice, saved: boolean, rounds = 1): Promise<Applied> {
  const documentId = choice.finding?.documentId;
  if (saved && documentId) throw new Refusal("invalid", "Only a fix for a whole cause can be saved.");
  const batchId = documentId ? (await documentRow(documentId)).batchId : choice.batch;

  const { toRecheck, ...applied } = await runTask(FIX_TASK, {
    key: JSON.stringify(choice),
    batchId,
    label: FIXING,
    beforeBegin: () => (documentId ? recheckNow([documentId]) : awaitRechecks(batchId)),
    async begin(tx) {
      await lockChecking(tx);
      if (batchId) await lockBatch(tx, batchId, OPEN, "share");
      await checkTargets(tx, choice);
      const round = await planRound(tx, choice);
      const { label: offered, changes } = round.firstPage;
      if (offered === undefined) return { result: NOTHING_FIXED };
      const { cause, kind, answer } = choice;
      const title = cause && (await tx.cause.findUnique({ where: { key: cause } }))?.title;
      const label = title ? `${title}: ${offered}` : "All safe fixes";
      const summary = `Applied “${label}” to ${reachOf(round)}`;
      const fix = { label, kind, cause, answer, saved, batchId, documentId, summary };
      const fixId = await layChanges(tx, actor, fix, changes);
      const progress = afterFirstPage(newFixState(fixId, batchId, rounds), round);
      return documentId ? progress : sweepAtEnd(tx, progress);
    },
  });
  await recheckNow(toRecheck);
  return applied;
}

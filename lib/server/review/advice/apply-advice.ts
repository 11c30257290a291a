import { ADVISING, type applyAdvice as endpoint } from "@/lib/api/advice";
import type { Parsed, Reply } from "@/lib/api/endpoint";
import type { Actor } from "@/lib/api/roles";
import { lockBatch } from "@/lib/server/archive/batch-state/lock-batch";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { markPending } from "@/lib/server/archive/stored-checks/pending-work";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { counted } from "@/lib/server/platform/base/wording";
import { runTask } from "@/lib/server/platform/jobs/run-task";
import { ADVICE_TASK, progressOf, topicOf } from "./advice-task";
import { storeDeclined } from "./declined";
import { batchesInReview } from "./scope";

/** A small batch is done within this time. For a large one the call answers, and the task goes on. */
const WAIT_MS = 8000;

export async function applyAdvice(
  actor: Actor,
  { batch, skip, include: ticked }: Parsed<typeof endpoint>["body"],
): Promise<Reply<typeof endpoint>> {
  const include = ticked.filter((key) => !skip.includes(key));
  const waited = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  try {
    const result = await runTask(
      ADVICE_TASK,
      {
        key: batch ?? "",
        batchId: batch,
        label: ADVISING,
        async begin(tx) {
          await lockChecking(tx);
          if (batch) await lockBatch(tx, batch, ["in_review"], "share");
          const batchIds = await batchesInReview(tx, batch);
          await storeDeclined(tx, actor, skip, include);
          for (const batchId of batchIds) await markPending(tx, topicOf(batch), batchId);
          const without = skip.length > 0 ? `, without ${counted(skip.length, "item")}` : "";
          const summary = `Asked Galley to follow its advice${without}`;
          await recordAudit(tx, actor, {
            action: "advice.apply",
            summary,
            batchId: batch,
            detail: { skip, include },
          });
          // Only from here, so that a call which waits behind an earlier one is never dropped.
          timer = setTimeout(() => waited.abort(), WAIT_MS);
          const start = { round: 0, after: 0, busy: false, fixIds: {}, settled: [] };
          return progressOf({ actor, batch, batchIds, include, ...start });
        },
      },
      waited.signal,
    );
    return { finished: true, ...result };
  } catch (error) {
    if (error !== waited.signal.reason) throw error;
    return { finished: false, fixes: null, resolutions: null };
  } finally {
    clearTimeout(timer);
  }
}

import { db } from "@/lib/server/platform/db/client";
import { dueDoubts, runLateRead } from "@/lib/server/release/proof/run-late-read";
import { runProof } from "@/lib/server/release/proof/run-proof";
import { queueTargetWork } from "@/lib/server/release/push/job-types";
import { LedgerSession } from "@/lib/server/release/push/worker/ledger-session";
import { runPush } from "@/lib/server/release/push/worker/run-push";
import type { TargetWork } from "@/lib/server/release/push/worker/supervise";

const STAND_BY_MS = 1000;

/** The next work on the target: the oldest running push, or else the oldest open read-back, or else a late one. */
async function nextWork(targetId: string): Promise<((work: TargetWork) => Promise<void>) | null> {
  const open = { targetId, endedAt: null };
  const push = await db().push.findFirst({ where: { ...open, status: "running" }, orderBy: { id: "asc" } });
  if (push) return (work) => runPush(work, push);
  const proof = await db().proof.findFirst({ where: open, orderBy: { id: "asc" } });
  if (proof) return (work) => runProof(work, proof);
  return (await dueDoubts(targetId)).length > 0 ? runLateRead : null;
}

/**
 * Runs the pushes and read-backs of one target. Only the worker that holds the ledger's lock may do so. With
 * two workers, the target would get twice the set rate, and both could send the same article.
 */
export async function serveTarget(targetId: string, signal: AbortSignal): Promise<void> {
  const session = await LedgerSession.take(targetId);
  if (!session) {
    // Another worker holds the lock. It may be about to finish, or may crash, so try again soon if work
    // remains.
    if (await nextWork(targetId)) await queueTargetWork(db(), targetId, new Date(Date.now() + STAND_BY_MS));
    return;
  }
  try {
    for (let run = await nextWork(targetId); run; run = await nextWork(targetId)) {
      signal.throwIfAborted();
      await run({ session, targetId, signal });
    }
  } finally {
    await session.close();
  }
}

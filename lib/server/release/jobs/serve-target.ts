import { db } from "@/lib/server/platform/db/client";
import { runProof } from "@/lib/server/release/proof/run-proof";
import { callWorker } from "@/lib/server/release/push/job-types";
import { LedgerSession } from "@/lib/server/release/push/worker/ledger-session";
import { runPush } from "@/lib/server/release/push/worker/run-push";
import type { TargetWork } from "@/lib/server/release/push/worker/supervise";

const STAND_BY_MS = 1000;

/** Pushes go first, oldest first; read-backs use the time that is left. */
async function nextWork(targetId: string): Promise<((work: TargetWork) => Promise<void>) | null> {
  const open = { targetId, endedAt: null };
  const push = await db().push.findFirst({ where: { ...open, status: "running" }, orderBy: { id: "asc" } });
  if (push) return (work) => runPush(work, push);
  const proof = await db().proof.findFirst({ where: open, orderBy: { id: "asc" } });
  return proof && ((work) => runProof(work, proof));
}

/**
 * One worker at a time talks to a target. That keeps its rate limit whole, and means that
 * no two workers can send the same article, even from different batches.
 */
export async function serveTarget(targetId: string, signal: AbortSignal): Promise<void> {
  const session = await LedgerSession.take(targetId);
  if (!session) {
    // The holder may be just leaving, or may die.
    if (await nextWork(targetId)) await callWorker(db(), targetId, new Date(Date.now() + STAND_BY_MS));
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

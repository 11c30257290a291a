import { db } from "@/lib/server/db/client";
import { runProof } from "@/lib/server/proof/run-proof";
import { callWorker } from "@/lib/server/push/job-types";
import { LedgerSession } from "./ledger-session";
import { runPush } from "./run-push";
import type { Shift } from "./supervise";

const STAND_BY_MS = 1000;

/** Pushes go first, oldest first; read-backs use the time that is left. */
async function nextWork(targetId: string): Promise<((shift: Shift) => Promise<void>) | null> {
  const open = { targetId, endedAt: null };
  const push = await db().push.findFirst({ where: { ...open, status: "running" }, orderBy: { id: "asc" } });
  if (push) return (shift) => runPush(shift, push);
  const proof = await db().proof.findFirst({ where: open, orderBy: { id: "asc" } });
  return proof && ((shift) => runProof(shift, proof));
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
    for (let work = await nextWork(targetId); work; work = await nextWork(targetId)) {
      signal.throwIfAborted();
      await work({ session, targetId, signal });
    }
  } finally {
    await session.close();
  }
}

import type { Push } from "@/lib/api/push";
import { latestSignatureId } from "@/lib/server/archive/batch-state/signed-batch";
import { findBatch } from "@/lib/server/archive/batch-state/lock-batch";
import { db, type Tx } from "@/lib/server/platform/db/client";
import type { Push as PushRow } from "@/lib/server/platform/db/generated/client";
import { findTarget } from "@/lib/server/release/targets/find-target";

export type { PushRow };

const HISTORY = 50;
/** A shorter wait is not reported, because it would be over before the page is refreshed. */
const NOTICEABLE_WAIT_MS = 1000;

export function latestPush(tx: Tx, batchId: string, targetId: string): Promise<PushRow | null> {
  return tx.push.findFirst({ where: { batchId, targetId }, orderBy: { id: "desc" } });
}

async function present(rows: PushRow[], signatureId: number | null): Promise<Push[]> {
  const targets = new Map((await db().target.findMany()).map((target) => [target.id, target]));
  const running = await db().push.findMany({ where: { endedAt: null, status: "running" } });
  return rows.map((row) => {
    const { id, targetId, documents, already, delivered, failed, changed, beyondPilot, actorName } = row;
    const remaining = Math.max(
      documents - already - delivered - failed - changed - row.withheld - beyondPilot,
      0,
    );
    const isRunning = row.status === "running";
    const waitUntil = targets.get(targetId)?.waitUntil;
    const waitMs = isRunning && waitUntil ? Math.max(waitUntil.getTime() - Date.now(), 0) : 0;
    const perSecond = isRunning ? row.perSecond : null;
    return {
      ...{ id, targetId, documents, already, delivered, failed, changed, beyondPilot, remaining, actorName },
      withheld: row.withheld,
      targetName: targets.get(targetId)?.name ?? "",
      status: row.status,
      reason: row.reason,
      waitsUntil: waitUntil && waitMs > NOTICEABLE_WAIT_MS ? waitUntil.toISOString() : null,
      queued: isRunning && running.some((other) => other.targetId === targetId && other.id < id),
      pilot: row.lastPosition !== null,
      current: row.signatureId === signatureId,
      perSecond,
      secondsLeft: perSecond ? Math.ceil(remaining / perSecond + waitMs / 1000) : null,
      createdAt: row.createdAt.toISOString(),
      endedAt: row.endedAt?.toISOString() ?? null,
    };
  });
}

export async function readPush(id: number): Promise<Push> {
  const row = await db().push.findUniqueOrThrow({ where: { id } });
  return (await present([row], row.signatureId))[0] as Push;
}

export async function readPushes(
  batchId: string,
  wanted?: string,
): Promise<{ push: Push | null; history: Push[] }> {
  await findBatch(db(), batchId);
  const signatureId = await latestSignatureId(db(), batchId);
  const latest = await latestPush(db(), batchId, (await findTarget(db(), wanted)).id);
  const rows = await db().push.findMany({ where: { batchId }, orderBy: { id: "desc" }, take: HISTORY });
  const presented = await present(latest ? [latest, ...rows] : rows, signatureId);
  return { push: (latest && presented.shift()) ?? null, history: presented };
}

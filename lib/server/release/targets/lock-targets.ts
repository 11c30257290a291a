import type { Tx } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import type { TargetRow } from "./find-target";

/**
 * Takes the targets' lock. Every transaction that changes a target, or sets a batch's status from its pushes,
 * holds it. Take it before any batch's lock, or two transactions could deadlock.
 */
export async function lockTargets(tx: Tx): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('galley.targets'))`;
}

/** The name of the ledger's lock. The one worker that is sending to the target holds it. */
export const ledgerLock = (targetId: string): string => `galley.ledger.${targetId}`;

/** Refuses unless no push is open on the target and no worker is using its ledger. */
export async function lockIdleLedger(tx: Tx, target: TargetRow): Promise<void> {
  const [lock] = await tx.$queryRaw<{ free: boolean }[]>`
    SELECT pg_try_advisory_xact_lock(hashtextextended(${ledgerLock(target.id)}, 0)) AS free`;
  const open = await tx.push.count({ where: { targetId: target.id, endedAt: null } });
  if (lock?.free && open === 0) return;
  throw new Refusal(
    "conflict",
    `A push or read-back is using ${target.name}. Let it end, or cancel it, first.`,
  );
}

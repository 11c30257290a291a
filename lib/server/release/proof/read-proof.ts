import type { Proof } from "@/lib/api/proof";
import { latestSignatureId } from "@/lib/server/archive/batch-state/signed-batch";
import { findBatch } from "@/lib/server/archive/batch-state/lock-batch";
import type { Tx } from "@/lib/server/platform/db/client";
import type { Proof as ProofRow } from "@/lib/server/platform/db/generated/client";
import { findTarget } from "@/lib/server/release/targets/find-target";

/** The read-back of the batch's latest signature. One of an earlier signature does not count. */
export async function findProof(tx: Tx, batchId: string, wanted?: string): Promise<ProofRow | null> {
  await findBatch(tx, batchId);
  const signatureId = await latestSignatureId(tx, batchId);
  const { id: targetId } = await findTarget(tx, wanted);
  return signatureId === null ? null : tx.proof.findFirst({ where: { batchId, targetId, signatureId } });
}

export function presentProof({
  reason,
  endedAt,
  articles,
  arrived,
  missing,
  duplicated,
  different,
  unsure,
}: ProofRow): Proof {
  const status = endedAt === null ? "running" : reason === null ? "finished" : "failed";
  return {
    status,
    reason,
    articles,
    arrived,
    missing,
    duplicated,
    different,
    unsure,
    endedAt: endedAt?.toISOString() ?? null,
  };
}

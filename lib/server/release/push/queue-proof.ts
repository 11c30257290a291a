import type { Tx } from "@/lib/server/platform/db/client";
import { signedUpTo } from "@/lib/server/archive/batch-state/signed-sql";
import { queueTargetWork } from "./job-types";
import { ledgerJoin } from "./delivery-state-sql";

interface ProofScope {
  batchId: string;
  targetId: string;
  signatureId: number;
}

/** Replaces the batch's last read-back from this target with a new one. */
export async function queueProof(tx: Tx, { batchId, targetId, signatureId }: ProofScope): Promise<void> {
  await tx.proof.deleteMany({ where: { batchId, targetId } });
  await tx.$executeRaw`
    INSERT INTO proof (batch_id, target_id, signature_id, articles)
    SELECT ${batchId}, ${targetId}, ${signatureId}::int, count(*) FROM signed_document s ${ledgerJoin(targetId)}
    WHERE ${signedUpTo(signatureId)} AND NOT s.stub AND l.copies > 0`;
  await queueTargetWork(tx, targetId);
}

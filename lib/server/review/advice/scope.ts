import { findBatch } from "@/lib/server/archive/batch-state/lock-batch";
import { FIXABLE } from "@/lib/server/archive/fixes/plan-fix";
import { Prisma, type Tx } from "@/lib/server/platform/db/client";

/** The batches that advice is for. One that is still being read is left out, as its references are incomplete. */
export async function batchesInReview(tx: Tx, batchId: string | undefined): Promise<string[]> {
  if (batchId) await findBatch(tx, batchId);
  const batches = await tx.batch.findMany({
    where: { id: batchId, status: "in_review" },
    select: { id: true },
  });
  return batches.map(({ id }) => id);
}

/** A condition on `finding f`. */
export const advisedIn = (batchIds: string[]): Prisma.Sql =>
  Prisma.sql`f.advised IS NOT NULL AND f.batch_id = ANY(${batchIds}::text[]) AND ${FIXABLE}`;

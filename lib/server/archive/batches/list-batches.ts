import type { Batch } from "@/lib/api/batches";
import { db } from "@/lib/server/platform/db/client";
import type { Batch as BatchRow } from "@/lib/server/platform/db/generated/client";
import { groupBy } from "@/lib/server/platform/db/pages";
import { deliveryCounts } from "@/lib/server/archive/batch-state/delivery-counts";
import { signedCounts } from "@/lib/server/archive/batch-state/signed-counts";
import { readTally, reviewCounts } from "@/lib/server/archive/batch-state/read-tally";
import { recheckingByBatch } from "@/lib/server/archive/stored-checks/pending-work";

export async function describeBatches(batches: BatchRow[]): Promise<Batch[]> {
  const ids = batches.map(({ id }) => id);
  const [tally, deliveries, rechecks, signedOf] = await Promise.all([
    readTally(db(), ids),
    deliveryCounts(ids),
    recheckingByBatch(db(), ids),
    signedCounts(batches),
  ]);
  const tallyOf = groupBy(tally, (row) => row.batchId);

  return batches.map((batch) => {
    const signed = signedOf(batch);
    const counts = { ...reviewCounts(tallyOf.get(batch.id) ?? []), ...signed.counts };
    if (batch.status === "withdrawn") counts.superseded = 0;
    return {
      id: batch.id,
      name: batch.name,
      status: batch.status,
      signed: batch.signatureId !== null,
      signatures: signed.signatures,
      counts: { ...counts, ...(deliveries.get(batch.id) ?? { pushed: 0, failed: 0 }) },
      size: Number(batch.size),
      bytesRead: Number(batch.status === "ingesting" ? batch.bytesRead : batch.size),
      rechecking: rechecks.get(batch.id) ?? 0,
      failure: batch.failure,
      createdAt: batch.createdAt.toISOString(),
      createdByName: batch.createdByName,
    };
  });
}

export async function listBatches(): Promise<Batch[]> {
  return describeBatches(await db().batch.findMany({ orderBy: { createdAt: "desc" } }));
}

import { z } from "zod";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { db } from "@/lib/server/platform/db/client";
import { queueJob, type JobType } from "@/lib/server/platform/jobs/job";

export const INDEX_BATCHES: JobType<object> = { name: "index-batches", payload: z.object({}) };
export const INDEX_DOCUMENTS: JobType<{ ids: number[] }> = {
  name: "index-documents",
  payload: z.object({ ids: z.array(z.number()) }),
};

const WAIT_MS = 5000;

// One queue for both, so that only one job writes to the index at a time.
export async function queueIndexing(tx: Sql, runAt?: Date): Promise<void> {
  await queueJob(tx, INDEX_BATCHES, {}, { key: "index-batches", queue: "search", runAt });
}

export async function queueReindexing(tx: Sql, ids: number[], runAt?: Date): Promise<void> {
  await queueJob(tx, INDEX_DOCUMENTS, { ids }, { queue: "search", runAt });
}

/** Indexing waits while an upload is read or many documents are re-checked. Returns when to try again. */
export async function putOffUntil(): Promise<Date | undefined> {
  const [load] = await db().$queryRaw<{ busy: boolean }[]>`
    SELECT EXISTS (SELECT FROM batch WHERE status = 'ingesting') OR EXISTS (SELECT FROM recheck OFFSET 500) AS busy`;
  return load?.busy ? new Date(Date.now() + WAIT_MS) : undefined;
}

export async function isSearchPending(batchId: string | undefined): Promise<boolean> {
  const where = { id: batchId, searchable: false, status: { not: "withdrawn" } } as const;
  return (await db().batch.count({ where })) > 0;
}

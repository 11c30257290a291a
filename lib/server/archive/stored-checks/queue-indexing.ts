import { z } from "zod";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { db } from "@/lib/server/platform/db/client";
import { queueJob, type JobType } from "@/lib/server/platform/jobs/job";

export const INDEX_BATCHES: JobType<object> = { name: "index-batches", payload: z.object({}) };
export const INDEX_CHANGES: JobType<object> = { name: "index-documents", payload: z.object({}) };

const WAIT_MS = 5000;

// One queue for both, so that only one job writes to the index at a time.
export async function queueIndexing(tx: Sql, runAt?: Date): Promise<void> {
  await queueJob(tx, INDEX_BATCHES, {}, { key: "index-batches", queue: "search", runAt });
}

export async function queueIndexingChanges(tx: Sql, runAt?: Date): Promise<void> {
  await queueJob(tx, INDEX_CHANGES, {}, { key: "index-documents", queue: "search", runAt });
}

/** For documents whose content or objects have changed. The job has no key, so two callers never wait for one row. */
export async function queueReindexing(tx: Sql, ids: number[]): Promise<void> {
  await tx.$executeRaw`INSERT INTO search_stale (document_id) SELECT unnest(${ids}::int[])`;
  await queueJob(tx, INDEX_CHANGES, {}, { queue: "search" });
}

/** Indexing waits while an upload is read, many documents are re-checked or swept, or a task runs. Returns when to try again. */
export async function putOffUntil(): Promise<Date | undefined> {
  const [load] = await db().$queryRaw<{ busy: boolean }[]>`
    SELECT EXISTS (SELECT FROM batch WHERE status = 'ingesting') OR EXISTS (SELECT FROM recheck OFFSET 500)
      OR EXISTS (SELECT FROM pending_work WHERE topic = 'sweep' AND documents > 500)
      OR EXISTS (SELECT FROM task WHERE ended_at IS NULL) AS busy`;
  return load?.busy ? new Date(Date.now() + WAIT_MS) : undefined;
}

import { z } from "zod";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { queueJob, type JobType } from "@/lib/server/platform/jobs/job";

export const INGEST: JobType<{ batchId: string }> = {
  name: "ingest",
  payload: z.object({ batchId: z.string() }),
};

export const SHARE_INGEST: typeof INGEST = { ...INGEST, name: "share-ingest" };

/** One at a time and in order, because the first definition of an object wins. */
export async function queueIngest(tx: Sql, batchId: string): Promise<void> {
  await queueJob(tx, INGEST, { batchId }, { queue: "ingest" });
}

import { handleJob, type JobHandler } from "@/lib/server/platform/jobs/job";
import { helpIngest, ingestBatch } from "./ingest-batch";
import { INGEST, SHARE_INGEST } from "./queue-ingest";

export const ingestJobs: JobHandler[] = [
  handleJob(INGEST, ({ batchId }, signal) => ingestBatch(batchId, signal)),
  handleJob(SHARE_INGEST, async ({ batchId }, signal) => void (await helpIngest(batchId, signal))),
];

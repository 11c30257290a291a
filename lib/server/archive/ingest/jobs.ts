import { handleJob, type JobHandler } from "@/lib/server/platform/jobs/job";
import { ingestBatch } from "./ingest-batch";
import { INGEST } from "./queue-ingest";

export const ingestJobs: JobHandler[] = [
  handleJob(INGEST, ({ batchId }, signal) => ingestBatch(batchId, signal)),
];

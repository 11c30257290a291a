import { handleJob, type JobHandler } from "@/lib/server/platform/jobs/job";
import { SWEEP } from "./queue-sweep";
import { sweepBatch } from "./sweep-batch";

export const repeatsJobs: JobHandler[] = [
  handleJob(SWEEP, ({ batchId }, signal) => sweepBatch(batchId, signal)),
];

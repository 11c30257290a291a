import { handleJob, type JobHandler } from "@/lib/server/platform/jobs/job";
import { SHARE_SWEEP, SWEEP } from "./queue-sweep";
import { sweepBatch } from "./sweep-batch";
import { helpSweep } from "./take-fingerprints";

export const repeatsJobs: JobHandler[] = [
  handleJob(SWEEP, ({ batchId }, signal) => sweepBatch(batchId, signal)),
  handleJob(SHARE_SWEEP, ({ batchId, lastChange }, signal) => helpSweep(batchId, lastChange, signal)),
];

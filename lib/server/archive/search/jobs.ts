import { INDEX_BATCHES, INDEX_CHANGES } from "@/lib/server/archive/stored-checks/queue-indexing";
import { handleJob, type JobHandler } from "@/lib/server/platform/jobs/job";
import { indexBatches } from "./index-batches";
import { indexChanges } from "./index-changes";

export const searchJobs: JobHandler[] = [
  handleJob(INDEX_BATCHES, indexBatches),
  handleJob(INDEX_CHANGES, indexChanges),
];

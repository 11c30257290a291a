import { handleJob, type JobHandler } from "@/lib/server/platform/jobs/job";
import { indexBatches } from "./index-batches";
import { indexDocuments } from "./index-documents";
import { INDEX_BATCHES, INDEX_DOCUMENTS } from "@/lib/server/archive/stored-checks/queue-indexing";

export const searchJobs: JobHandler[] = [
  handleJob(INDEX_BATCHES, indexBatches),
  handleJob(INDEX_DOCUMENTS, ({ ids }) => indexDocuments(ids)),
];

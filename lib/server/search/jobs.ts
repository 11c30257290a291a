import { handleJob, type JobHandler } from "@/lib/server/jobs/job";
import { indexBatches } from "./index-batches";
import { indexDocuments } from "./index-documents";
import { INDEX_BATCHES, INDEX_DOCUMENTS } from "./queue-indexing";

export const searchJobs: JobHandler[] = [
  handleJob(INDEX_BATCHES, indexBatches),
  handleJob(INDEX_DOCUMENTS, ({ ids }) => indexDocuments(ids)),
];

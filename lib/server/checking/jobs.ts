import { db } from "@/lib/server/db/client";
import { ingestBatch } from "@/lib/server/ingest/ingest-batch";
import { handleJob, type JobHandler } from "@/lib/server/jobs/job";
import { indexBatches, indexDocuments } from "@/lib/server/search/index-documents";
import { INDEX_BATCHES, INDEX_DOCUMENTS, INGEST, RECHECK, TIDY } from "./job-types";
import { recheckAll } from "./recheck";
import { queueTidy, tidy } from "./tidy";

export const checkingJobs: JobHandler[] = [
  handleJob(INGEST, ({ batchId }, signal) => ingestBatch(batchId, signal)),
  handleJob(RECHECK, async (_, signal) => {
    if ((await recheckAll(signal)) > 100) await queueTidy(db());
  }),
  handleJob(TIDY, tidy),
  handleJob(INDEX_BATCHES, indexBatches),
  handleJob(INDEX_DOCUMENTS, ({ ids }) => indexDocuments(ids)),
];

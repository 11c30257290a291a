import { z } from "zod";
import type { JobType } from "@/lib/server/jobs/job";

const nothing = z.object({});

export const INGEST: JobType<{ batchId: string }> = {
  name: "ingest",
  payload: z.object({ batchId: z.string() }),
};
export const RECHECK: JobType<object> = { name: "recheck", payload: nothing };
export const TIDY: JobType<object> = { name: "tidy", payload: nothing };
export const INDEX_BATCHES: JobType<object> = { name: "index-batches", payload: nothing };
export const INDEX_DOCUMENTS: JobType<{ ids: number[] }> = {
  name: "index-documents",
  payload: z.object({ ids: z.array(z.number()) }),
};

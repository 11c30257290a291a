import { z } from "zod";
import { Done, endpoint, IdParams } from "./endpoint";
import { SourceAccount, SourceChoices } from "./sources";

export const BatchStatus = z.enum([
  "ingesting",
  "in_review",
  "approved",
  "pushing",
  "pushed",
  "failed",
  "withdrawn",
]);
export type BatchStatus = z.infer<typeof BatchStatus>;

export const BatchCounts = z.object({
  documents: z.number(),
  articles: z.number(),
  stubs: z.number(),
  unreadable: z.number(),
  blocked: z.number().describe("Documents that have an error and are not excluded"),
  approved: z.number(),
  excluded: z.number(),
  pushed: z.number(),
  failed: z.number(),
  signed: z.number().describe("Articles that a signature in force holds"),
  withheld: z.number().describe("Signed articles that were excluded, or had changes requested, since"),
  pending: z.number().describe("Articles that await a decision, blocked ones included"),
  changesRequested: z.number(),
  lapsed: z.number().describe("Pending articles whose approval lapsed"),
  superseded: z.number().describe("Replaced by a later batch, or an exact repeat"),
  approvedVia: z.object({ read: z.number(), bulk: z.number(), sample: z.number() }),
});
export type BatchCounts = z.infer<typeof BatchCounts>;

export const Batch = z.object({
  id: z.string(),
  name: z.string(),
  status: BatchStatus,
  signed: z.boolean().describe("The whole batch is signed"),
  signatures: z.number().describe("How many are in force: one for each signed part"),
  counts: BatchCounts,
  size: z.number(),
  bytesRead: z.number(),
  rechecking: z.number().describe("Documents that wait to be checked again"),
  failure: z.string().nullable().describe("Why the upload could not be read"),
  createdAt: z.string(),
  createdByName: z.string(),
});
export type Batch = z.infer<typeof Batch>;

const CauseCount = z.object({ cause: z.string(), title: z.string(), documents: z.number() });

/** How a corrected export differs from what it replaces. */
export const Comparison = z.object({
  new: z.number(),
  changed: z.number(),
  unchanged: z.number(),
  fixed: z.array(CauseCount),
  cameBack: z.array(CauseCount),
  appeared: z.array(CauseCount),
});
export type Comparison = z.infer<typeof Comparison>;

export const BatchDetail = Batch.extend({
  comparison: Comparison.nullable(),
  source: SourceAccount.extend({ choices: SourceChoices })
    .nullable()
    .describe("For a WordPress export: what became of everything in it"),
  replaces: z.object({ id: z.string(), name: z.string() }).nullable().describe("The export that it replaces"),
  years: z.array(
    z.object({
      year: z.number().nullable(),
      articles: z.number(),
      approved: z.number(),
      excluded: z.number(),
      blocked: z.number(),
    }),
  ),
  activities: z.array(z.object({ label: z.string(), done: z.number(), total: z.number() })),
  readNotes: z
    .array(z.object({ refused: z.boolean(), file: z.string(), line: z.number(), message: z.string() }))
    .describe("The first 200, refusals first"),
  readNoteCount: z.number(),
});
export type BatchDetail = z.infer<typeof BatchDetail>;

export const listBatches = endpoint({
  method: "GET",
  path: "/batches",
  summary: "List the batches, newest first",
  permission: "read",
  reply: z.object({ batches: z.array(Batch) }),
});

const Uploaded = z.object({
  id: z.string(),
  repeat: z
    .boolean()
    .describe("The same bytes were uploaded before, and no later export changed them; `id` is that batch"),
});

export const uploadBatch = endpoint({
  method: "POST",
  path: "/batches",
  summary: "Upload a batch; the body is the file, whatever its content type",
  permission: "upload",
  query: z.object({ name: z.string().trim().max(300).optional() }),
  body: "bytes",
  reply: Uploaded,
  status: 202,
});

export const readAgain = endpoint({
  method: "POST",
  path: "/batches/{id}/read-again",
  summary: "Choose further post types and custom fields, and read a WordPress export again as a new batch",
  permission: "upload",
  params: IdParams,
  body: SourceChoices,
  reply: Uploaded,
  status: 202,
});

export const loadSample = endpoint({
  method: "POST",
  path: "/sample",
  summary: "Load the sample batch",
  permission: "upload",
  reply: Uploaded,
  status: 202,
});

export const getBatch = endpoint({
  method: "GET",
  path: "/batches/{id}",
  summary: "Read a batch's status, counts and progress",
  permission: "read",
  params: IdParams,
  reply: BatchDetail,
});

export const renameBatch = endpoint({
  method: "PATCH",
  path: "/batches/{id}",
  summary: "Rename a batch",
  permission: "upload",
  params: IdParams,
  body: z.object({ name: z.string().trim().min(1, "Give the batch a name.").max(300) }),
  reply: Done,
});

export const downloadUpload = endpoint({
  method: "GET",
  path: "/batches/{id}/upload",
  summary: "Download the bytes that were uploaded",
  permission: "read",
  params: IdParams,
  reply: "application/octet-stream",
});

export const withdrawBatch = endpoint({
  method: "POST",
  path: "/batches/{id}/withdraw",
  summary: "Withdraw a batch that has not been pushed",
  permission: "upload",
  params: IdParams,
  reply: Done,
});

import { z } from "zod";
import { BatchStatus } from "./batches";
import { DocumentFilter, DocumentRow, DocumentState, Via } from "./documents";
import { Part } from "./edits";
import { Done, endpoint, RowId, RowParams } from "./endpoint";
import { Finding, Resolution } from "./findings";
import { PreviewModel } from "./preview";

export const DeskFinding = Finding.extend({
  settled: Resolution.nullable().describe("How the gap was settled"),
  part: Part.nullable().describe("What to edit in order to correct it by hand"),
});
export type DeskFinding = z.infer<typeof DeskFinding>;

/** One way in which two forms of an article differ, in words. */
export const Contrast = z.object({
  label: z.string(),
  kind: z.enum(["added", "removed", "changed"]),
  before: z.string(),
  after: z.string(),
  markupOnly: z.boolean().describe("The words are the same, so `before` and `after` show the markup"),
  beforePath: z.string().nullable(),
  afterPath: z.string().nullable(),
});
export type Contrast = z.infer<typeof Contrast>;

export const Forms = z.object({
  legacy: PreviewModel.describe("As uploaded"),
  outgoing: PreviewModel.describe("As it will be sent, or as it was signed"),
  contrasts: z.array(Contrast),
  origins: z
    .array(z.tuple([z.string(), z.string()]))
    .describe("Each list item of the outgoing document, and its place in the uploaded one"),
});
export type Forms = z.infer<typeof Forms>;

export const DocumentView = z.object({
  document: DocumentRow.describe("Its digest and state are those of the content in this reply"),
  batch: z.object({ id: z.string(), name: z.string(), status: BatchStatus, signed: z.boolean() }),
  readOnly: z.string().nullable().describe("Why it can be neither edited nor decided on"),
  decision: z
    .object({
      id: z.number(),
      verdict: DocumentState,
      via: Via,
      setAside: z.boolean().describe("It excludes only this id, in favour of another id of the article"),
      comment: z.string().nullable(),
      actorName: z.string(),
      createdAt: z.string(),
    })
    .nullable()
    .describe(
      "The one in force, or an approval that has lapsed; `pending` means that an objection was lifted",
    ),
  findings: z.array(DeskFinding),
  forms: Forms.nullable().describe("`null` for an unreadable record"),
  originalUrl: z.string().nullable(),
  previousId: z.number().nullable().describe("The revision before this one"),
  currentId: z.number().nullable().describe("The record that holds the id, if this one does not"),
});
export type DocumentView = z.infer<typeof DocumentView>;

export const getDocumentView = endpoint({
  method: "GET",
  path: "/documents/{id}",
  summary: "Read a document as uploaded and as it will be sent, with its findings and decision",
  permission: "read",
  params: RowParams,
  reply: DocumentView,
});

export const getDocumentSource = endpoint({
  method: "GET",
  path: "/documents/{id}/source",
  summary: "Read a record's text as it was uploaded",
  permission: "read",
  params: RowParams,
  reply: z.object({ text: z.string() }),
});

export const getRevisionChanges = endpoint({
  method: "GET",
  path: "/documents/{id}/revision",
  summary: "Compare an article, as uploaded, with its previous revision",
  permission: "read",
  params: RowParams,
  reply: z.object({
    previousBatchName: z.string(),
    before: PreviewModel,
    after: PreviewModel,
    contrasts: z.array(Contrast),
  }),
});

export const QueuePlace = z.object({
  before: z.number(),
  beforeIsExact: z.boolean().describe("If not, there are more"),
  total: z.number().describe("With the document itself, whether or not it matches"),
  totalIsExact: z.boolean(),
});
export type QueuePlace = z.infer<typeof QueuePlace>;

export const getQueuePlace = endpoint({
  method: "GET",
  path: "/documents/{id}/place",
  summary: "Count what a filter matches before a document, and in all",
  permission: "read",
  params: RowParams,
  query: DocumentFilter,
  reply: QueuePlace,
});

export const HistoryEvent = z.object({
  kind: z.enum(["upload", "decision", "lapse", "fix", "undo", "comment", "assignment", "signing"]),
  at: z.string(),
  actorName: z.string(),
  summary: z.string(),
  documentId: z.number().describe("The revision that it happened to"),
  comment: z.string().optional(),
  undone: z.boolean().optional(),
  undoFixId: z.number().optional().describe("Set while the fix can be undone"),
  others: z.number().optional().describe("Other documents that the same fix changed"),
  diffs: z.array(z.object({ before: z.string(), after: z.string() })).optional(),
});
export type HistoryEvent = z.infer<typeof HistoryEvent>;

export const getHistory = endpoint({
  method: "GET",
  path: "/documents/{id}/history",
  summary: "List all that has happened to an article, across its revisions, newest first",
  permission: "read",
  params: RowParams,
  reply: z.object({ events: z.array(HistoryEvent) }),
});

export const Comment = z.object({
  id: z.number(),
  text: z.string(),
  actorId: z.string(),
  actorName: z.string(),
  createdAt: z.string(),
  path: z.string().nullable().describe("Where its block is in this revision, if it is still there"),
  excerpt: z.string().nullable().describe("How the block began when the comment was made"),
  otherRevision: z.boolean(),
});
export type Comment = z.infer<typeof Comment>;

export const listComments = endpoint({
  method: "GET",
  path: "/documents/{id}/comments",
  summary: "List the comments on an article, across its revisions, oldest first",
  permission: "read",
  params: RowParams,
  reply: z.object({ comments: z.array(Comment) }),
});

export const addComment = endpoint({
  method: "POST",
  path: "/documents/{id}/comments",
  summary: "Comment on an article, or on the block at `path`",
  permission: "read",
  params: RowParams,
  body: z.object({
    text: z.string().trim().min(1, "Write a comment first.").max(10_000),
    path: z.string().max(200).nullish(),
  }),
  reply: z.object({ id: z.number() }),
  status: 201,
});

export const removeComment = endpoint({
  method: "DELETE",
  path: "/comments/{id}",
  summary: "Remove a comment of your own",
  permission: "read",
  params: RowParams,
  reply: Done,
});

export const assignDocuments = endpoint({
  method: "POST",
  path: "/assignments",
  summary: "Assign articles to a person, by filter or by their numbers",
  permission: "decide",
  body: z
    .object({
      assigneeId: z.string().max(100).nullable().describe("`null` leaves them to nobody"),
      filter: DocumentFilter.optional(),
      documentIds: z.array(RowId).max(10_000).optional(),
    })
    .refine((body) => !body.filter !== !body.documentIds, {
      message: "Give exactly one of filter and documentIds",
    }),
  reply: z.object({ assigned: z.number(), message: z.string() }),
});

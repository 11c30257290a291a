import { z } from "zod";
import { Done, endpoint, RowId, RowParams } from "./endpoint";

export const Fix = z.object({
  id: z.number(),
  label: z.string(),
  cause: z.string().nullable(),
  batchId: z.string().nullable(),
  saved: z.boolean(),
  savable: z.boolean().describe("False for an edit, which belongs to one article"),
  documents: z.number(),
  actorName: z.string(),
  createdAt: z.string(),
  undone: z.boolean(),
});
export type Fix = z.infer<typeof Fix>;

const batch = z.string().max(100).optional().describe("Every batch in review unless given");

const Choice = z.object({
  cause: z.string().max(1000),
  kind: z.string().max(200).describe("One of the cause's offers"),
  answer: z
    .string()
    .trim()
    .min(1)
    .max(10_000)
    .optional()
    .describe(
      "What the offer asks for. For an id, `url:ADDRESS` gives a new address, if the offer takes one",
    ),
  batch,
  finding: z
    .object({ documentId: RowId, pointer: z.string().optional() })
    .optional()
    .describe("Only this finding, or without `pointer` all in this document, instead of all of the cause"),
});

const Applied = z.object({
  fixId: z.number().nullable().describe("`null` when there was nothing left to fix"),
  findings: z.number(),
  documents: z.number(),
});

export const previewFix = endpoint({
  method: "POST",
  path: "/fix-preview",
  summary: "Show before and after for a few of the findings that a fix would change",
  permission: "read",
  body: Choice,
  reply: z.object({
    examples: z.array(
      z.object({ documentId: z.number(), title: z.string(), before: z.string(), after: z.string() }),
    ),
  }),
});

export const applyFix = endpoint({
  method: "POST",
  path: "/fixes",
  summary: "Apply a fix to one finding or to all of a cause",
  permission: "fix",
  body: Choice.extend({ save: z.boolean().default(false).describe("Apply it to later batches too") }),
  reply: Applied,
});

export const applySafeFixes = endpoint({
  method: "POST",
  path: "/safe-fixes",
  summary: "Apply every fix that needs no judgement",
  permission: "fix",
  body: z.object({ batch, save: z.boolean().default(false) }),
  reply: Applied,
});

export const FIXES_LISTED = 200;

export const listFixes = endpoint({
  method: "GET",
  path: "/fixes",
  summary: `List the latest ${FIXES_LISTED} fixes, as many edits, and all saved fixes`,
  permission: "read",
  query: z.object({ batch }),
  reply: z.object({ fixes: z.array(Fix) }),
});

export const undoFix = endpoint({
  method: "POST",
  path: "/fixes/{id}/undo",
  summary: "Undo a fix or an edit",
  permission: "fix",
  params: RowParams,
  reply: Done,
});

export const setFixSaved = endpoint({
  method: "PATCH",
  path: "/fixes/{id}",
  summary: "Start or stop applying a fix to later batches",
  permission: "fix",
  params: RowParams,
  body: z.object({ saved: z.boolean() }),
  reply: Done,
});

import { z } from "zod";
import { DocumentFilter, DocumentRow } from "./documents";
import { Done, endpoint, IdParams, RowId, RowParams } from "./endpoint";

/** One place of an edit that could not follow its text. */
export const StrandedPassage = z.object({
  path: z.string().nullable().describe("Where the passage most likely is in this revision"),
  before: z.string().describe("What the editor saw"),
  edited: z.string().describe("What the editor made of it"),
  now: z.string().describe("What this revision has"),
});
export type StrandedPassage = z.infer<typeof StrandedPassage>;

export const StrandedEdit = z.object({
  fixId: z.number(),
  label: z.string(),
  actorName: z.string(),
  createdAt: z.string(),
  kept: z
    .boolean()
    .describe(
      "It was applied all the same: other articles share the object, or only a new place repeats its words",
    ),
  passages: z.array(StrandedPassage),
});
export type StrandedEdit = z.infer<typeof StrandedEdit>;

export const listStrandedEdits = endpoint({
  method: "GET",
  path: "/documents/{id}/stranded-edits",
  summary: "List the edits that could not follow their text into this revision, and that nobody has seen yet",
  permission: "read",
  params: RowParams,
  reply: z.object({ edits: z.array(StrandedEdit) }),
});

export const markStrandedEditsSeen = endpoint({
  method: "POST",
  path: "/documents/{id}/stranded-edits/seen",
  summary: "Say that you have seen both versions, so that these edits no longer block the article",
  permission: "decide",
  params: RowParams,
  body: z.object({ fixIds: z.array(RowId).min(1).max(10_000) }),
  reply: Done,
});

export const getRival = endpoint({
  method: "GET",
  path: "/documents/{id}/rival",
  summary: "Read the article that this document looks like, or that this stub would replace",
  permission: "read",
  params: RowParams,
  reply: z.object({
    rival: z
      .object({
        document: DocumentRow,
        batchName: z.string(),
        delivered: z.boolean().describe("Graf.ly has it, so another id cannot take its place"),
      })
      .nullable(),
  }),
});

export const IdentityAnswer = z.enum(["keep_other", "use_this", "different"]);
export type IdentityAnswer = z.infer<typeof IdentityAnswer>;

export const answerIdentity = endpoint({
  method: "POST",
  path: "/batches/{id}/identity",
  summary: "Answer for documents that are blocked by `same-article` or `stub-over-article`",
  permission: "decide",
  params: IdParams,
  body: z
    .object({
      answer: IdentityAnswer.describe(
        "`keep_other` excludes this copy; `use_this` puts it in the other's place; `different` sends both",
      ),
      documentIds: z.array(RowId).optional(),
      filter: DocumentFilter.optional(),
    })
    .refine((body) => !body.filter !== !body.documentIds, {
      message: "Give exactly one of filter and documentIds",
    }),
  reply: z.object({ answered: z.number(), skipped: z.number(), message: z.string() }),
});

export const setReplacedBatch = endpoint({
  method: "PUT",
  path: "/batches/{id}/replaces",
  summary: "Mark this export as replacing an earlier one",
  permission: "upload",
  params: IdParams,
  body: z.object({ batch: z.string().max(100).nullable().describe("`null` takes the mark away") }),
  reply: Done,
});

export const UndecidedGone = z.object({
  batchId: z.string().describe("The export that lacks them"),
  batchName: z.string(),
  articles: z.number(),
});
export type UndecidedGone = z.infer<typeof UndecidedGone>;

export const listGoneArticles = endpoint({
  method: "GET",
  path: "/batches/{id}/gone",
  summary: "List the articles of the replaced export that are gone from this one, and await a decision",
  permission: "read",
  params: IdParams,
  query: z.object({ after: RowId.optional().describe("The page after this document") }),
  reply: z.object({
    documents: z.array(DocumentRow),
    next: z.number().nullable().describe("Pass as `after`"),
    undecided: z.number(),
    kept: z.number(),
    excluded: z.number(),
  }),
});

export const decideGoneArticles = endpoint({
  method: "POST",
  path: "/batches/{id}/gone",
  summary: "Keep or exclude articles that are gone from this export",
  permission: "decide",
  params: IdParams,
  body: z.object({
    decision: z.enum(["keep", "exclude"]),
    documents: z
      .union([z.array(RowId), z.literal("undecided")])
      .describe("Their numbers, or all that await a decision"),
  }),
  reply: z.object({ decided: z.number(), message: z.string() }),
});

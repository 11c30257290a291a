import { z } from "zod";
import { DocumentFilter, DocumentRow } from "./documents";
import { endpoint, IdParams, RowId, RowParams } from "./endpoint";

export const DecisionKind = z.enum(["approve", "request_changes", "exclude"]);
export type DecisionKind = z.infer<typeof DecisionKind>;

export const DecisionComment = z.object({ comment: z.string().max(10_000).nullish() });

const decision = { decision: DecisionKind, ...DecisionComment.shape };

export const decideMany = endpoint({
  method: "POST",
  path: "/batches/{id}/decisions",
  summary: "Decide on articles by their ids or by filter; approval skips blocked ones",
  permission: "decide",
  params: IdParams,
  body: z
    .object({
      ...decision,
      articleIds: z.array(z.union([z.string(), z.number().transform(String)])).optional(),
      documentIds: z.array(RowId).optional(),
      filter: DocumentFilter.optional(),
    })
    .refine((body) => [body.articleIds, body.documentIds, body.filter].filter(Boolean).length === 1, {
      message: "Give exactly one of articleIds, documentIds and filter",
    }),
  reply: z.object({
    decided: z.number(),
    unchanged: z.number().describe("Already in that state"),
    skipped: z.number().describe("Blocked, so not approved"),
    unknownIds: z.array(z.string()),
    message: z.string(),
  }),
});

export const decideOne = endpoint({
  method: "POST",
  path: "/documents/{id}/decision",
  summary: "Decide on an article that was read; refused if it or its decision has changed since",
  permission: "decide",
  params: RowParams,
  body: z.object({
    ...decision,
    digest: z.string().describe("Of the content that was shown"),
    seenDecisionId: z.number().nullable().describe("The decision that it had when it was shown"),
  }),
  reply: z.object({ decisionId: z.number(), document: DocumentRow }),
});

export const undoDecision = endpoint({
  method: "POST",
  path: "/decisions/{id}/undo",
  summary: "Take back an article's latest decision",
  permission: "decide",
  params: RowParams,
  reply: z.object({ decisionId: z.number().nullable(), document: DocumentRow }),
});

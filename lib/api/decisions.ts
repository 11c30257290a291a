import { z } from "zod";
import { DocumentFilter, DocumentRow } from "./documents";
import { endpoint, IdParams, RowId, RowParams } from "./endpoint";
import { Recipient } from "./requests";

export const DecisionKind = z
  .enum(["approve", "request_changes", "exclude", "lift"])
  .describe("`lift` takes away an exclusion or a request for changes, without approving");
export type DecisionKind = z.infer<typeof DecisionKind>;

export const DecisionComment = z.object({ comment: z.string().max(10_000).nullish() });

const decision = {
  decision: DecisionKind,
  ...DecisionComment.shape,
  recipient: Recipient.nullish().describe(
    "Of a request for changes. Without one it goes to the developers, or else the leads, or else the admins",
  ),
};

/** An exclusion or a request for changes, made by one person for one reason. */
export const Objection = z.object({
  verdict: z.enum(["excluded", "changes_requested"]),
  actorName: z.string(),
  comment: z.string().nullable(),
  createdAt: z.string(),
  documents: z.number(),
  title: z.string().describe("Of one of them"),
});
export type Objection = z.infer<typeof Objection>;

export const listObjections = endpoint({
  method: "GET",
  path: "/objections",
  summary: "List who excluded the matching articles or requested changes to them, and why",
  permission: "read",
  query: DocumentFilter.extend({
    documents: z
      .string()
      .regex(/^\d{1,9}(,\d{1,9})*$/)
      .optional()
      .describe("Galley's numbers, with commas between them, in place of a filter"),
  }),
  reply: z.object({ objections: z.array(Objection).describe("The 100 that concern most articles") }),
});

export const decideMany = endpoint({
  method: "POST",
  path: "/batches/{id}/decisions",
  summary:
    "Decide on articles by their ids or by filter; approval skips blocked ones, and lifts an objection only by id",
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
    })
    .refine(
      ({ decision, filter }) =>
        decision !== "lift" || !filter || filter.state === "excluded" || filter.state === "changes_requested",
      { message: "To lift by filter, give the state `excluded` or `changes_requested`" },
    ),
  reply: z.object({
    decided: z.number(),
    unchanged: z.number().describe("Already in that state"),
    skipped: z.number().describe("Blocked, so not approved"),
    left: z
      .object({ excluded: z.number(), changesRequested: z.number() })
      .describe("Objections that a filter left standing"),
    lifted: z.array(Objection),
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

import { z } from "zod";
import { Done, endpoint, RowParams } from "./endpoint";
import { ProblemQuery, TargetQuery } from "./push";
import { TargetKind } from "./targets";

export const ByHandKind = z.enum(["takedown", "put_back", "article", "author", "medium", "taxonomy"]);
export type ByHandKind = z.infer<typeof ByHandKind>;

export const Difference = z.object({
  field: z.string().describe("In words, such as “Title” or “Block 3 (paragraph), text”"),
  before: z.string().nullable().describe("Null for something that was added"),
  after: z.string().nullable().describe("Null for something that was removed"),
});
export type Difference = z.infer<typeof Difference>;

export const ByHandItem = z.object({
  id: z.number(),
  kind: ByHandKind,
  sourceId: z.string().describe("The article's or object's id in the archive"),
  graflyId: z.string().nullable().describe("Graf.ly tells the ids of articles and of catalogue items only"),
  documentId: z.number().describe("The article's present revision, or the document that defines the object"),
  title: z.string(),
  reason: z.string().nullable().describe("For a takedown: who excluded the article, and why"),
  differences: z.array(Difference),
  unapproved: z.boolean().describe("Nobody has approved the corrected article yet"),
  createdAt: z.string(),
  doneAt: z.string().nullable(),
  doneByName: z.string().nullable(),
});
export type ByHandItem = z.infer<typeof ByHandItem>;

export const ByHandFilter = TargetQuery.extend({
  kind: ByHandKind.optional(),
  show: z.enum(["open", "done"]).default("open"),
});

export const listByHand = endpoint({
  method: "GET",
  path: "/by-hand",
  summary: "List the takedowns and corrections that a person must make in Graf.ly, the most urgent first",
  permission: "read",
  query: ProblemQuery.extend(ByHandFilter.shape),
  reply: z.object({
    items: z.array(ByHandItem),
    total: z.number(),
    open: z.record(ByHandKind, z.number()).describe("The target's open items, by kind"),
    updating: z.boolean().describe("Recent changes are still being compared, so the list may grow"),
  }),
});

export const downloadByHand = endpoint({
  method: "GET",
  path: "/by-hand.csv",
  summary: "Download a target's open and done items, with a row for each difference",
  permission: "read",
  query: TargetQuery,
  reply: "text/csv",
});

export const tickByHand = endpoint({
  method: "PUT",
  path: "/by-hand/{id}",
  summary: "Record that an item has been done in Graf.ly, or take that back",
  permission: "decide",
  params: RowParams,
  body: z.object({ done: z.boolean() }),
  reply: Done,
});

export const getLiveSummary = endpoint({
  method: "GET",
  path: "/live",
  summary: "Count, for each target, the articles that are live and the things left to do by hand",
  permission: "read",
  reply: z.object({
    targets: z
      .array(
        z.object({
          id: z.string(),
          name: z.string(),
          kind: TargetKind,
          isDefault: z.boolean(),
          articles: z.number(),
          byHand: z.number(),
          takedowns: z.number().describe("How many of the things to do are takedowns"),
        }),
      )
      .describe("The default target first"),
  }),
});

import { z } from "zod";
import { DocumentRow } from "./documents";
import { endpoint, RowId } from "./endpoint";

const batch = z
  .string()
  .min(1)
  .max(100)
  .optional()
  .describe("Stories with a copy in this batch; all unless given");

export const STORIES_LISTED = 20;

export const listSameStories = endpoint({
  method: "GET",
  path: "/same-stories",
  summary: `List the first ${STORIES_LISTED} stories that would be sent under several ids`,
  permission: "read",
  query: z.object({ batch }),
  reply: z.object({
    total: z.number(),
    stories: z.array(
      z.object({
        copies: z
          .array(DocumentRow.extend({ batchName: z.string(), signed: z.boolean() }))
          .describe("Up to 10"),
      }),
    ),
  }),
});

export const keepOneCopy = endpoint({
  method: "POST",
  path: "/same-stories/keep",
  summary: "Keep one copy of each story, or of one story, and exclude the others",
  permission: "decide",
  body: z.object({
    batch,
    keep: z
      .union([z.enum(["first", "last", "oldest", "newest"]), RowId])
      .describe("The first or last uploaded, the oldest or newest by date, or one document's number"),
  }),
  reply: z.object({ excluded: z.number(), message: z.string() }),
});

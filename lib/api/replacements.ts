import { z } from "zod";
import { DifferenceTotal } from "./differences";
import { ReadExample } from "./advice";
import { DocumentFilter } from "./documents";
import { endpoint, RowId } from "./endpoint";

const text = z
  .string()
  .max(500)
  .refine(
    (value) => value.isWellFormed() && !value.includes("\0"),
    "This holds a character that cannot be sent.",
  );

export const Replacement = z.object({
  find: text.min(1, "Say what to find."),
  replace: text.describe("Plain text, never markup. Empty removes what is found"),
  within: z.enum(["text", "addresses"]).default("text"),
  pattern: z.boolean().default(false).describe("`find` is an RE2 pattern, and `replace` may use `$1`"),
  matchCase: z.boolean().default(true),
  filter: DocumentFilter.default({}).describe("Articles and stubs of the batches in review, unless narrowed"),
});
export type Replacement = z.infer<typeof Replacement>;

/** These parts of a filter describe the review, which has not begun when a saved fix reaches a new batch. */
export const canBeSaved = ({
  q,
  state,
  assignee,
  queue,
  request,
  comments,
  sample,
}: DocumentFilter): boolean => !q && !state && !assignee && !queue && !request && !comments && !sample;

export const previewReplacement = endpoint({
  method: "POST",
  path: "/replacement-preview",
  summary: "Count what a find and replace would change, with examples",
  permission: "read",
  body: Replacement.extend({ after: RowId.optional().describe("Go on from an earlier reply's `next`") }),
  reply: z.object({
    searched: z.number(),
    documents: z.number(),
    matches: z.number(),
    approved: z.number().describe("Approved articles that would change"),
    examples: z.array(ReadExample),
    differences: z
      .array(DifferenceTotal)
      .describe("What readers would notice, in all the documents that match"),
    next: z
      .number()
      .nullable()
      .describe("A long search answers in parts. Pass this as `after`, and add the counts"),
  }),
});

export const applyReplacement = endpoint({
  method: "POST",
  path: "/replacements",
  summary: "Find and replace in text or in addresses, as one fix",
  permission: "fix",
  body: Replacement.extend({ save: z.boolean().default(false).describe("Apply it to later batches too") }),
  reply: z.object({
    fixId: z.number().nullable().describe("`null` when nothing was found, and it was not saved"),
    documents: z.number(),
    matches: z.number(),
  }),
});

import { z } from "zod";
import { endpoint, RowParams } from "./endpoint";
import { ObjectKey } from "./objects";

/** The years 1 to 9999. */
export const Timestamp = z.number().int().min(-62_135_596_800).max(253_402_300_799);

const names = z.array(z.string()).max(1000);
const newName = z.string().trim().min(1).max(300).optional().describe("Creates the object, with this name");

export const BylineEntry = z.object({
  id: z.string(),
  role: z.string(),
  location: z.string(),
  contribution: z.string(),
  newName,
});
export type BylineEntry = z.infer<typeof BylineEntry>;

export const TaxonomyEntry = z.object({ type: z.string(), id: z.string(), newName });
export type TaxonomyEntry = z.infer<typeof TaxonomyEntry>;

/** The values of one editable part of an article, with its fixes applied. */
export const Draft = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("text"), html: z.string() }),
  z.object({ kind: z.literal("quote"), html: z.string(), author_names: names }),
  z.object({
    kind: z.literal("caption"),
    title: z.string(),
    lead: z.string().nullable().describe("`null` for an image, which has none"),
    description: z.string(),
    author_names: names,
    author_ids: names,
  }),
  z.object({
    kind: z.literal("dates"),
    published: Timestamp.nullable(),
    updated: Timestamp.nullable(),
    created: Timestamp.nullable(),
  }),
  z.object({ kind: z.literal("byline"), authors: z.array(BylineEntry).max(1000) }),
  z.object({ kind: z.literal("taxonomies"), taxonomies: z.array(TaxonomyEntry).max(5000) }),
]);
export type Draft = z.infer<typeof Draft>;
export type DraftOf<Kind extends Draft["kind"]> = Extract<Draft, { kind: Kind }>;

export const Part = z.object({
  path: z
    .string()
    .max(200)
    .optional()
    .describe("A title, the description, a block, or a date, `authors` or `taxonomies` under `/metadata`"),
  medium: ObjectKey.optional().describe("In place of `path`: the key of a medium, for its caption"),
});
export type Part = z.infer<typeof Part>;

export const OpenedDraft = z.object({
  name: z.string().describe("What an editor calls the part"),
  draft: Draft,
  labels: z.array(z.tuple([z.string(), z.string()])).describe("The names of the objects in it, by key"),
  shared: z
    .object({ articles: z.number(), approved: z.number(), signedIn: z.string().nullable() })
    .nullable()
    .describe("For a caption: what else it reaches, and the signed batch that already carries it"),
});
export type OpenedDraft = z.infer<typeof OpenedDraft>;

export const getDraft = endpoint({
  method: "GET",
  path: "/documents/{id}/draft",
  summary: "Read one part of an article, in order to edit it",
  permission: "read",
  params: RowParams,
  query: Part,
  reply: OpenedDraft,
});

export const Edit = Part.extend({
  seen: Draft.describe("The part as it was read"),
  draft: Draft,
  splitAt: z
    .number()
    .int()
    .min(0)
    .optional()
    .describe("Then splits the block at this offset in the draft's `html`"),
});
export type Edit = z.infer<typeof Edit>;

export const editDocument = endpoint({
  method: "POST",
  path: "/documents/{id}/edits",
  summary: "Correct one part of an article; refused if someone has changed the same value since it was read",
  permission: "fix",
  params: RowParams,
  body: Edit,
  reply: z.object({ fixId: z.number().nullable().describe("`null` when nothing differed") }),
});

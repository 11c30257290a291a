import { z } from "zod";
import { Done, endpoint } from "./endpoint";
import { PreviewModel } from "./preview";

export const ObjectGroup = z.enum(["authors", "media", "taxonomies"]);
export type ObjectGroup = z.infer<typeof ObjectGroup>;

export const ObjectKey = z.string().min(1).max(3000);

const Named = z.object({ key: z.string(), label: z.string() });

export const Picture = z.object({
  url: z.string().describe("As uploaded"),
  saved: z.string().nullable().describe("Its address in the saved site, if that holds the file"),
});
export type Picture = z.infer<typeof Picture>;

export const ObjectRow = z.object({
  key: z.string().describe("What the `author`, `taxonomy` and `uses` filters take"),
  id: z.string(),
  type: z.string().describe("`author`, or the type of the medium or taxonomy"),
  label: z.string(),
  detail: z.string().describe("A role, a slug or an address, to tell namesakes apart"),
  uses: z.number().describe("Articles that use it"),
  usesIsExact: z.boolean().describe("When false, there are more than `uses`"),
  faulty: z.boolean(),
  picture: Picture.nullable().describe("Its own file, or its thumbnail, first image or photo"),
  mergedInto: Named.nullable(),
});
export type ObjectRow = z.infer<typeof ObjectRow>;

const paging = {
  after: z.string().max(6000).optional().describe("The `next` of the page before"),
  limit: z.coerce.number<number | string>().int().min(1).max(100).default(50),
};

export const listObjects = endpoint({
  method: "GET",
  path: "/objects",
  summary: "List or search the authors, media or taxonomies",
  permission: "read",
  query: z.object({
    group: ObjectGroup,
    type: z.string().max(100).optional().describe("Such as `image` or `tag`"),
    q: z.string().max(500).optional().describe("An id, or the starts of words; case and accents are ignored"),
    ...paging,
  }),
  reply: z.object({ objects: z.array(ObjectRow), next: z.string().nullable() }),
});

/** By type, the fields of an author or taxonomy that a person can change. `photo` is the id of an image. */
export const OBJECT_FIELDS: ReadonlyMap<string, readonly string[]> = new Map([
  ["author", ["name", "role", "email", "slug", "bio", "photo"]],
  ["category", ["name", "slug"]],
  ["tag", ["name", "slug", "subtype", "description"]],
  ...["system_tag", "label", "genre"].map((type): [string, string[]] => [type, ["name", "css_class"]]),
]);

const ObjectFields = z.record(z.string().max(40), z.string().max(100_000));
export type ObjectFields = z.infer<typeof ObjectFields>;

export const ObjectDetail = ObjectRow.extend({
  json: z.string().describe("As it will be sent"),
  reached: PreviewModel.shape.objects.describe("By key: itself and the objects that it refers to"),
  savedPictures: PreviewModel.shape.savedPictures,
  editable: ObjectFields.nullable().describe("The fields that can be edited, or `null` if none can"),
  edits: z
    .array(z.object({ fixId: z.number(), label: z.string(), actorName: z.string() }))
    .describe("The latest edits that are in force, newest first"),
  approved: z.number().describe("Approvals that a change to it would lapse"),
  signed: z.number().describe("Signed articles that use it"),
  definedBy: z.object({ id: z.number(), title: z.string(), batchName: z.string() }),
  faults: z.array(z.string()),
  namesakes: z.array(ObjectRow),
  absorbed: z.array(Named).describe("The duplicates that were merged into it"),
});
export type ObjectDetail = z.infer<typeof ObjectDetail>;

export const getObject = endpoint({
  method: "GET",
  path: "/object",
  summary: "Read one author, medium or taxonomy, with an exact count of its uses",
  permission: "read",
  query: z.object({ key: ObjectKey }),
  reply: ObjectDetail,
});

export const ObjectEdit = z.object({
  key: ObjectKey,
  seen: ObjectFields.describe("Its `editable` fields as they were read"),
  fields: ObjectFields.describe("The new values. An empty one removes the field"),
});
export type ObjectEdit = z.infer<typeof ObjectEdit>;

export const editObject = endpoint({
  method: "POST",
  path: "/object-edits",
  summary:
    "Rename or complete an author or taxonomy; refused if someone has changed the same field since it was read",
  permission: "fix",
  body: ObjectEdit,
  reply: z.object({ fixId: z.number().nullable().describe("`null` when nothing differed") }),
});

export const listDuplicates = endpoint({
  method: "GET",
  path: "/duplicates",
  summary: "List likely duplicates: authors or taxonomies that share a name, or media that share an address",
  permission: "read",
  query: z.object({ group: ObjectGroup, ...paging }),
  reply: z.object({ sets: z.array(z.array(ObjectRow)), next: z.string().nullable() }),
});

const Merge = z.object({
  keys: z.array(ObjectKey).min(1).max(100).describe("The duplicates"),
  into: ObjectKey.describe("The one that stays"),
});
export type Merge = z.infer<typeof Merge>;

export const Reach = z.object({
  articles: z.number().describe("Articles that use one of the duplicates"),
  approved: z.number().describe("Approvals that lapse"),
  signed: z.number().describe("Articles in signed batches, which stay as they were signed"),
});

export type Reach = z.infer<typeof Reach>;

export const previewMerge = endpoint({
  method: "POST",
  path: "/merge-preview",
  summary: "Count what a merge would change",
  permission: "read",
  body: Merge,
  reply: Reach,
});

export const mergeObjects = endpoint({
  method: "POST",
  path: "/merges",
  summary: "Merge duplicates of one type: whatever refers to them refers to the one that stays",
  permission: "fix",
  body: Merge,
  reply: Reach,
});

export const unmergeObject = endpoint({
  method: "POST",
  path: "/unmerge",
  summary: "Undo the merge of one duplicate",
  permission: "fix",
  body: z.object({ key: ObjectKey }),
  reply: Done,
});

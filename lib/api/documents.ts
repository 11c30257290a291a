import { z } from "zod";
import { endpoint, RowId } from "./endpoint";
import { ChangeRequest } from "./requests";

export const DocumentState = z.enum(["pending", "approved", "changes_requested", "excluded"]);
export type DocumentState = z.infer<typeof DocumentState>;

export const Via = z.enum(["read", "bulk", "sample"]);
export type Via = z.infer<typeof Via>;

export const ListSort = z.enum(["published", "-published", "title", "-title"]);
export type ListSort = z.infer<typeof ListSort>;

const text = z.string().max(1000).optional();

/** The one filter behind lists, queues, bulk decisions and assignments. Its parts combine with AND. */
export const DocumentFilter = z.strictObject({
  batch: text,
  kind: z
    .enum(["article", "stub", "unreadable", "any"])
    .optional()
    .describe("Articles unless given; stubs too when filtering by cause or for blocked ones"),
  state: z
    .enum([...DocumentState.options, "blocked", "lapsed", "superseded"])
    .optional()
    .describe("`pending` includes blocked articles"),
  novelty: z.enum(["new", "changed", "unchanged"]).optional(),
  cause: text,
  author: text.describe("An author's key, such as `author:12`"),
  taxonomy: text.describe("A taxonomy's key, such as `taxonomy.tag:7`"),
  uses: text.describe("The key of any object or article that the document refers to or carries"),
  from: z.iso.date().optional().describe("Published on or after this day, in the site's time zone"),
  to: z.iso.date().optional(),
  year: z.coerce.number<number | string>().int().min(1).max(9999).optional(),
  assignee: text.describe("A person's id, `me` or `nobody`"),
  queue: text.describe(
    "A person's id or `me`: their pending articles, and the requests and answers for them",
  ),
  request: RowId.optional().describe("The request for changes that stands on it"),
  sample: z.enum(["random", "cover", "any"]).optional().describe("Drawn for the batch's review by sample"),
  comments: z.enum(["any", "none"]).optional().describe("Whether anyone has commented on the article"),
  q: text.describe(
    'Beginnings of words and "whole phrases" in the text, bylines, captions, taxonomies and file names; or an id, a legacy id or the old address. Case and accents are ignored',
  ),
  sort: ListSort.optional().describe(
    "The order of a list or queue, which is that of reading unless given. `-` reverses it. Undated articles count as the oldest",
  ),
});
export type DocumentFilter = z.infer<typeof DocumentFilter>;

/** The copy of an article that a target holds. */
export const LiveCopy = z.object({
  targetId: z.string(),
  targetName: z.string(),
  targetKind: z.enum(["sandbox", "staging", "production"]),
  since: z.string().nullable(),
  graflyId: z.string().nullable(),
  confirmed: z.boolean().describe("When false, it was sent and may or may not have arrived"),
});
export type LiveCopy = z.infer<typeof LiveCopy>;

/** A passage in which a search found words. */
export const SearchMatch = z.object({
  kind: z.enum(["title", "text", "byline", "taxonomy", "caption", "file", "id", "address"]),
  parts: z.array(z.object({ text: z.string(), marked: z.boolean() })).describe("Plain text, in order"),
});
export type SearchMatch = z.infer<typeof SearchMatch>;

export const DocumentRow = z.object({
  id: z.number().describe("Galley's own number for the record"),
  batchId: z.string(),
  kind: z.enum(["article", "stub", "unreadable"]),
  articleId: z.string().nullable(),
  legacyId: z.string().nullable(),
  title: z.string().describe("For an unreadable record, why it is so"),
  byline: z.string(),
  publishedAt: z.string().nullable(),
  file: z.string(),
  line: z.number(),
  excerpt: z.string().nullable().describe("The start of an unreadable record"),
  state: DocumentState,
  blocked: z.boolean(),
  via: Via.nullable(),
  lapseReason: z.string().nullable(),
  standing: z.enum(["current", "superseded", "repeat", "duplicate", "conflict", "withdrawn"]),
  novelty: z.enum(["new", "changed", "unchanged"]),
  digest: z.string(),
  errors: z.number(),
  warnings: z.number(),
  gaps: z.number().describe("Unsettled ones"),
  assignee: z.object({ id: z.string(), name: z.string() }).nullable(),
  request: ChangeRequest.nullable(),
  signed: z.boolean().describe("A signature in force holds it, so it is frozen"),
  live: z.array(LiveCopy).describe("Where this or another revision is live; production targets first"),
  matches: z.array(SearchMatch).optional().describe("In the list of a search, the words found"),
});
export type DocumentRow = z.infer<typeof DocumentRow>;

export const listDocuments = endpoint({
  method: "GET",
  path: "/documents",
  summary: "List documents by filter, in the order of reading or by date or title",
  permission: "read",
  query: DocumentFilter.extend({
    after: RowId.optional().describe("The page after this document"),
    before: RowId.optional().describe("The page before this document"),
    limit: z.coerce.number<number | string>().int().min(1).max(500).default(50),
  }),
  reply: z.object({
    documents: z.array(DocumentRow),
    total: z.number(),
    totalIsExact: z.boolean().describe("When false, there are more than `total`"),
    next: z.number().nullable().describe("Pass as `after`"),
    previous: z.number().nullable().describe("Pass as `before`"),
    searchPending: z
      .boolean()
      .describe("New or changed articles are still being indexed, so a search may miss some"),
  }),
});

export const countDocuments = endpoint({
  method: "GET",
  path: "/document-count",
  summary: "Count exactly what a filter matches, before acting on it",
  permission: "read",
  query: DocumentFilter,
  reply: z.object({
    total: z.number(),
    blocked: z.number(),
    live: z.number().describe("Those that are live on a target other than a sandbox, or on the default one"),
  }),
});

import { z } from "zod";
import { DocumentState } from "./documents";
import { Done, endpoint, RowId } from "./endpoint";

export const InboxKind = z.enum(["request", "reply", "mention", "assignment"]);
export type InboxKind = z.infer<typeof InboxKind>;

export const InboxEntry = z.object({
  id: z.number(),
  kind: InboxKind,
  actorName: z.string(),
  summary: z.string().describe("A sentence without its subject"),
  text: z.string().nullable().describe("What the person wrote"),
  link: z.string().describe("A path in the console"),
  article: z
    .object({ id: z.number(), title: z.string(), state: DocumentState })
    .nullable()
    .describe("Its current revision, if the entry concerns one article"),
  request: z
    .object({ id: z.number(), text: z.string().nullable(), waiting: z.number(), answered: z.number() })
    .nullable()
    .describe("With the numbers of articles on which it still stands"),
  createdAt: z.string(),
  read: z.boolean(),
});
export type InboxEntry = z.infer<typeof InboxEntry>;

export const listInbox = endpoint({
  method: "GET",
  path: "/inbox",
  summary: "List your requests, replies, mentions and assignments, newest first",
  permission: "read",
  query: z.object({
    kind: InboxKind.optional(),
    show: z.enum(["all", "unread"]).optional(),
    after: RowId.optional().describe("The page after this entry"),
  }),
  reply: z.object({ entries: z.array(InboxEntry), next: z.number().nullable().describe("Pass as `after`") }),
});

export const countInbox = endpoint({
  method: "GET",
  path: "/inbox/count",
  summary: "Count the unread entries in your inbox",
  permission: "read",
  reply: z.object({ unread: z.number() }),
});

export const markInbox = endpoint({
  method: "POST",
  path: "/inbox/read",
  summary: "Mark entries in your inbox as read or unread",
  permission: "read",
  body: z
    .object({
      ids: z.array(RowId).max(1000).optional(),
      upTo: RowId.optional().describe("This entry and all older ones"),
      read: z.boolean().default(true),
    })
    .refine((body) => !body.ids !== !body.upTo, { message: "Give exactly one of ids and upTo" }),
  reply: Done,
});

const Digest = z.object({
  wanted: z.boolean(),
  everyMinutes: z.number().nullable().describe("`null` if this Galley sends no mail"),
});

export const getDigest = endpoint({
  method: "GET",
  path: "/me/digest",
  summary: "Read whether you get your unread inbox by mail",
  permission: "read",
  reply: Digest,
});

export const setDigest = endpoint({
  method: "PUT",
  path: "/me/digest",
  summary: "Turn your digest on or off",
  permission: "read",
  body: Digest.pick({ wanted: true }),
  reply: Digest,
});

import { z } from "zod";
import { Done, endpoint, IdParams, RowId } from "./endpoint";
import { Pace } from "./targets";

export const TargetQuery = z.object({
  target: z.string().max(100).optional().describe("A target's id or name; the default target unless given"),
});

export const Push = z.object({
  id: z.number(),
  targetId: z.string(),
  targetName: z.string(),
  status: z.enum(["running", "paused", "cancelled", "finished"]),
  reason: z.string().nullable().describe("Why it is paused, or what is slowing it"),
  waitsUntil: z.string().nullable().describe("The target asked for a wait, or is being backed off from"),
  queued: z.boolean().describe("Another batch is being pushed to this target first"),
  pilot: z.boolean(),
  current: z.boolean().describe("It is of the batch's latest signature"),
  documents: z.number().describe("In the signature and the parts before it"),
  already: z.number().describe("On the target before this push"),
  delivered: z.number(),
  failed: z.number().describe("Refused, held back or unsure"),
  changed: z.number().describe("Changed after delivery and not sent again"),
  withheld: z.number().describe("Stopped by a person since signing, or older than the version on the target"),
  remaining: z.number(),
  beyondPilot: z.number(),
  perSecond: z.number().nullable(),
  secondsLeft: z.number().nullable(),
  actorName: z.string(),
  createdAt: z.string(),
  endedAt: z.string().nullable(),
});
export type Push = z.infer<typeof Push>;

const PushOptions = z.strictObject({
  ...TargetQuery.shape,
  ...Pace.partial().shape,
  pilot: z.number().int().min(1).max(1_000_000).optional().describe("Send only the first N that are lacking"),
  resend: z
    .union([z.literal("changed"), z.array(z.string().max(1000)).min(1)])
    .optional()
    .describe("The lead's word to send again, which may double them: all changed articles, or these ids"),
  lookFirst: z.boolean().default(false).describe("Look each article up before sending it"),
  prove: z.boolean().default(true).describe("Read the articles back afterwards"),
});
export type PushOptions = z.infer<typeof PushOptions>;

export const startPush = endpoint({
  method: "POST",
  path: "/batches/{id}/push",
  summary: "Start or resume the push; asking again never sends anything twice",
  permission: "sign",
  params: IdParams,
  body: PushOptions,
  reply: Push,
  status: 202,
});

export const getPush = endpoint({
  method: "GET",
  path: "/batches/{id}/push",
  summary: "Read the latest push to a target, and the batch's history of pushes",
  permission: "read",
  params: IdParams,
  query: TargetQuery,
  reply: z.object({ push: Push.nullable(), history: z.array(Push).describe("To any target, newest first") }),
});

export const pausePush = endpoint({
  method: "POST",
  path: "/batches/{id}/push/pause",
  summary: "Pause the push; requests under way finish",
  permission: "sign",
  params: IdParams,
  reply: Done,
});

export const cancelPush = endpoint({
  method: "POST",
  path: "/batches/{id}/push/cancel",
  summary: "Cancel the push; what has been delivered stays delivered",
  permission: "sign",
  params: IdParams,
  reply: Done,
});

export const Problem = z.object({
  documentId: z.number(),
  articleId: z.string(),
  title: z.string(),
  kind: z.enum(["refused", "held", "unsure", "changed", "missing", "duplicated", "different", "withheld"]),
  message: z.string(),
});
export type Problem = z.infer<typeof Problem>;

export const ProblemQuery = TargetQuery.extend({
  offset: z.coerce.number<number | string>().int().min(0).max(2_000_000_000).default(0),
  limit: z.coerce.number<number | string>().int().min(1).max(500).default(25),
});
export type ProblemQuery = z.infer<typeof ProblemQuery>;

export const ProblemPage = z.object({ problems: z.array(Problem), total: z.number() });
export type ProblemPage = z.infer<typeof ProblemPage>;

export const listPushProblems = endpoint({
  method: "GET",
  path: "/batches/{id}/push/problems",
  summary: "List what the latest push did not deliver, with the target's answers",
  permission: "read",
  params: IdParams,
  query: ProblemQuery,
  reply: ProblemPage,
});

/** How many there are, and the first few. */
export const Listed = z.object({
  count: z.number(),
  examples: z.array(z.object({ documentId: z.number().nullable(), title: z.string(), detail: z.string() })),
});
export type Listed = z.infer<typeof Listed>;

export const Plan = z.object({
  create: z.object({
    articles: z.number(),
    stubs: z.number(),
    authors: z.number(),
    media: z.number(),
    taxonomies: z.number(),
  }),
  already: z.object({ documents: z.number(), objects: z.number() }),
  unconfirmed: z.number().describe("May have been sent before; each is looked up first"),
  changed: Listed.describe("Changed after delivery; sent again only on a lead's word"),
  withheld: Listed.describe("Stopped by a person since signing, or older than the version on the target"),
  changedObjects: Listed.describe("Objects with a correction that this push will not bring to the target"),
  outdatedObjects: z
    .number()
    .describe("Those of them that have not been sent yet; signing again corrects them"),
  dangling: Listed.describe("Related links to articles that are neither in this push nor on the target"),
  held: Listed.describe("Articles whose sub-article is in neither"),
  superseded: Listed.describe("A later batch has replaced them since signing"),
  deadMedia: Listed.describe("Found dead since signing"),
  respelt: Listed.describe("Objects that go out in the target's spelling"),
  doubtful: Listed.describe("Unconfirmed catalogue matches; they go out in their own spelling"),
  matched: z.number().describe("Authors and taxonomies to be sent that match an item of the catalogue"),
});
export type Plan = z.infer<typeof Plan>;

export const getPlan = endpoint({
  method: "GET",
  path: "/batches/{id}/plan",
  summary: "Say what a push of the signed batch would do; Graf.ly has no undo",
  permission: "read",
  params: IdParams,
  query: TargetQuery,
  reply: Plan,
});

export const exportBatch = endpoint({
  method: "GET",
  path: "/batches/{id}/export",
  summary: "Download the signed documents as NDJSON, or as a zip with a manifest",
  permission: "read",
  params: IdParams,
  query: z.object({
    format: z.enum(["ndjson", "zip"]).default("ndjson"),
    selfContained: z.stringbool().default(false).describe("Every document carries all its objects"),
    signature: RowId.optional().describe(
      "Gives that signature's documents byte for byte. Without it: all parts, less what was stopped since",
    ),
  }),
  reply: "application/x-ndjson",
});

import { z } from "zod";
import { Cause } from "./causes";
import { Done, endpoint } from "./endpoint";
import { Action, Resolution } from "./findings";

const batch = z.string().max(100).optional().describe("All batches unless given");
const cause = z.string().min(1).max(1000).describe("The gap's key, such as `embed:iframe:youtube.com`");

export const GapExample = z.object({
  documentId: z.number(),
  title: z.string(),
  pointer: z.string(),
  sample: z.string(),
});
export type GapExample = z.infer<typeof GapExample>;

const Described = z.object({ resolution: Resolution, label: z.string() });

export const Gap = Cause.pick({
  key: true,
  rule: true,
  title: true,
  documents: true,
  findings: true,
  firstYear: true,
  lastYear: true,
}).extend({
  settled: Described.nullable().describe("The resolution in force: for the batch, where one is given"),
  exceptions: z
    .array(Described.extend({ batchId: z.string(), batchName: z.string() }))
    .describe("The batches that settle it in their own way"),
  recommended: Described,
  actions: z.array(z.string()).describe("The kinds of resolution that it allows"),
  stuck: z.number().describe("Documents in which the resolution cannot be carried out"),
  stuckCause: z.string().nullable(),
  owner: z.object({ id: z.string(), name: z.string() }).nullable(),
  ticketUrl: z.string().nullable(),
  comments: z.number(),
  examples: z.array(GapExample),
});
export type Gap = z.infer<typeof Gap>;

export const listGaps = endpoint({
  method: "GET",
  path: "/gaps",
  summary: "List the unmapped features, widest first",
  permission: "read",
  query: z.object({ batch }),
  reply: z.object({
    gaps: z.array(Gap),
    articles: z.number().describe("What a gap's reach is a share of"),
    rechecking: z.number().describe("Documents that wait to be checked again"),
  }),
});

export const ResolutionOption = z.object({
  action: Action,
  label: z.string(),
  effect: z.string(),
  targets: z.array(z.object({ to: z.string(), label: z.string() })),
});
export type ResolutionOption = z.infer<typeof ResolutionOption>;

export const GapDetail = Gap.extend({
  help: z.string(),
  articles: z.number(),
  options: z.array(ResolutionOption),
  years: z.array(z.object({ year: z.number(), documents: z.number() })),
  notes: z.array(
    z.object({
      id: z.number(),
      kind: z.enum(["comment", "resolution"]),
      text: z.string(),
      actorName: z.string(),
      createdAt: z.string(),
    }),
  ),
});
export type GapDetail = z.infer<typeof GapDetail>;

export const getGap = endpoint({
  method: "GET",
  path: "/gap",
  summary: "Read one gap, with examples, its thread and the resolutions that it allows",
  permission: "read",
  query: z.object({ cause, batch }),
  reply: GapDetail,
});

const Snippet = z.object({ label: z.string(), text: z.string() });

export const ResolutionExample = z.object({
  documentId: z.number(),
  title: z.string(),
  pointer: z.string(),
  before: z.array(Snippet),
  after: z.array(Snippet),
  errors: z.array(z.string()).describe("What would block the article"),
});
export type ResolutionExample = z.infer<typeof ResolutionExample>;

export const previewResolution = endpoint({
  method: "POST",
  path: "/gap-preview",
  summary: "Show what a resolution would do to a few articles that have the gap",
  permission: "read",
  body: z.object({ cause, resolution: Resolution, batch }),
  reply: z.object({
    examples: z.array(ResolutionExample),
    approved: z.number().describe("Approved articles of unsigned batches that have the gap"),
  }),
});

export const Settling = z.object({
  cause,
  resolution: Resolution.nullable().describe("`null` reopens the gap, or ends the exception for `batch`"),
  batch: z.string().min(1).max(100).optional().describe("Makes it an exception for this batch alone"),
});
export type Settling = z.infer<typeof Settling>;

export const settleGaps = endpoint({
  method: "PUT",
  path: "/gap-resolutions",
  summary: "Settle or reopen gaps for every batch, present and future, or for one batch",
  permission: "settle",
  body: z.object({ gaps: z.array(Settling).min(1).max(1000) }),
  reply: z.object({
    undo: z.array(Settling).describe("Send these to take the change back"),
    documents: z.number().describe("Queued to be checked again"),
  }),
});

export const updateGap = endpoint({
  method: "PATCH",
  path: "/gap",
  summary: "Set a gap's owner or ticket link; `null` clears one",
  permission: "settle",
  body: z.object({
    cause,
    ownerId: z.string().max(100).nullish(),
    ticketUrl: z
      .url({ protocol: /^https?$/, error: "Give a full address that starts with http:// or https://." })
      .max(2000)
      .nullish(),
  }),
  reply: Done,
});

export const commentOnGap = endpoint({
  method: "POST",
  path: "/gap-comments",
  summary: "Comment on a gap",
  permission: "read",
  body: z.object({ cause, text: z.string().trim().min(1).max(10_000) }),
  reply: Done,
});

export const exportGaps = endpoint({
  method: "GET",
  path: "/gaps.csv",
  summary: "Download the gap board as CSV",
  permission: "read",
  query: z.object({ batch }),
  reply: "text/csv",
});

export const exportGap = endpoint({
  method: "GET",
  path: "/gap.md",
  summary: "Download one gap as Markdown for a ticket",
  permission: "read",
  query: z.object({ cause, batch }),
  reply: "text/markdown",
});

export const getCoverage = endpoint({
  method: "GET",
  path: "/coverage",
  summary: "Count, for each field of the format, the documents that use it",
  permission: "read",
  query: z.object({ batch }),
  reply: z.object({
    documents: z.number(),
    fields: z.array(z.object({ pattern: z.string(), label: z.string(), documents: z.number() })),
  }),
});

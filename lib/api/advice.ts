import { z } from "zod";
import { MARKS } from "@/lib/core/advice/runs";
import { endpoint } from "./endpoint";
import { Level } from "./findings";

export const ADVISING = "Following the advice";

const batch = z.string().min(1).max(100).optional().describe("Every batch in review unless given");
const key = z.string().max(1000);

export const AdviceItem = z.object({
  key,
  type: z.enum(["safe-fix", "fix", "resolution"]),
  cause: z.string(),
  title: z.string().describe("What was found"),
  action: z.string().describe("What Galley would do about it"),
  effect: z.string().describe("For a resolution, what it does to the output"),
  documents: z.number(),
  findings: z.number(),
  approved: z.number().describe("Approved articles among them, whose approval lapses if they change"),
  declined: z.string().nullable().describe("Why it is left out unless a call includes it"),
});
export type AdviceItem = z.infer<typeof AdviceItem>;

export const Question = z.object({
  cause: z.string(),
  title: z.string(),
  level: Level,
  help: z.string(),
  documents: z.number().describe("Without the excluded ones"),
});
export type Question = z.infer<typeof Question>;

export const Advice = z.object({
  items: z.array(AdviceItem),
  questions: z.array(Question).describe("What Galley cannot decide, gravest and widest first"),
  needsSiteAddress: z.boolean().describe("Relative addresses were found, and nothing says where they start"),
  articles: z.number(),
  running: z.boolean(),
});
export type Advice = z.infer<typeof Advice>;

export const getAdvice = endpoint({
  method: "GET",
  path: "/advice",
  summary: "List all that Galley recommends, and the questions that it cannot answer",
  permission: "read",
  query: z.object({ batch }),
  reply: Advice,
});

const Line = z.object({
  label: z.string(),
  runs: z.array(
    z.object({
      text: z.string(),
      kind: z.enum(["words", "thing", "address"]),
      marks: z.array(z.enum(MARKS)),
      changed: z.boolean(),
    }),
  ),
});

export const ReadExample = z.object({
  documentId: z.number(),
  title: z.string(),
  before: z.array(Line).describe("Both sides are empty where readers would see no difference"),
  after: z.array(Line),
  errors: z.array(z.string()).describe("What would block the article"),
});
export type ReadExample = z.infer<typeof ReadExample>;

export const getAdviceExamples = endpoint({
  method: "GET",
  path: "/advice/examples",
  summary: "Show a few articles before and after one item of advice, as readers see them",
  permission: "read",
  query: z.object({ key, batch }),
  reply: z.object({ examples: z.array(ReadExample) }),
});

const keys = z.array(key).max(10_000).default([]);

export const applyAdvice = endpoint({
  method: "POST",
  path: "/advice",
  summary: "Apply all that Galley recommends, again until nothing new turns up",
  permission: "settle",
  body: z.object({
    batch,
    skip: keys.describe("Items to leave out, now and later"),
    include: keys.describe("Items to apply although a person left them out or undid them"),
  }),
  reply: z.object({
    finished: z.boolean().describe("When false it goes on, and is done when the batch's `rechecking` is 0"),
    fixes: z.number().nullable().describe("`null` until it has finished"),
    resolutions: z.number().nullable(),
  }),
});

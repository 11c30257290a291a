import { z } from "zod";
import { ACTION_IDS } from "@/lib/core/model/resolutions";

export const Level = z.enum(["error", "warning", "gap", "note"]);
export type Level = z.infer<typeof Level>;

export const Action = z.enum(ACTION_IDS);

export const Resolution = z.union([
  z.object({ action: Action.exclude(["map"]) }),
  z.object({ action: z.literal("map"), to: z.string().min(1).max(200) }),
]);
export type Resolution = z.infer<typeof Resolution>;

export const FixOffer = z.object({
  kind: z.string(),
  label: z.string(),
  safe: z.boolean(),
  recommended: z.boolean().optional().describe("Not safe, but part of Galley's advice"),
  asks: z.enum(["site-address", "id", "text"]).optional(),
  among: z.array(z.string()).optional().describe("For an id: the kinds of thing that it may name"),
  address: z
    .enum(["picture", "link"])
    .optional()
    .describe("For an id: what the answer `url:ADDRESS` would make"),
  before: z.string(),
  after: z.string().optional(),
});
export type FixOffer = z.infer<typeof FixOffer>;

export const Finding = z.object({
  rule: z.string(),
  level: Level,
  cause: z.string(),
  causeTitle: z.string(),
  pointer: z.string().describe("A JSON Pointer into the document as uploaded"),
  path: z.string().describe("The same place after a dialect upgrade"),
  message: z.string(),
  sample: z.string().optional(),
  count: z.number().optional().describe("For the output audit: how many words, links or other things differ"),
  fixes: z.array(FixOffer).optional(),
  ownerId: z.number().optional().describe("The document that defines the shared object at fault"),
});
export type Finding = z.infer<typeof Finding>;

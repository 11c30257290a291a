import { z } from "zod";
import { decideMany } from "./decisions";
import { DocumentState } from "./documents";
import { endpoint, IdParams } from "./endpoint";

export const SamplePick = z.object({
  documentId: z.number(),
  title: z.string(),
  state: DocumentState,
  blocked: z.boolean(),
  read: z.boolean().describe("Somebody decided on it with the article in front of them"),
  defect: z.enum(["changes_requested", "excluded", "corrected"]).nullable(),
  replaced: z.boolean().describe("A later export took its place, so it can no longer be read"),
});
export type SamplePick = z.infer<typeof SamplePick>;

const Draw = z.object({
  id: z.number(),
  seed: z.string(),
  confidence: z.number(),
  defectRate: z.number(),
  allowedDefects: z.number(),
  population: z.number(),
  size: z.number(),
  actorName: z.string(),
  createdAt: z.string(),
});

export const Sample = z.object({
  draw: Draw,
  earlierDraws: z.array(Draw),
  random: z.object({
    size: z.number().describe("With the defects of earlier draws"),
    read: z.number(),
    defects: z.array(SamplePick),
    next: z.array(SamplePick).describe("The first few that are still to be read"),
    replaced: z.number(),
    bound: z.number().nullable().describe("`null` until all have been read"),
    sizeForTarget: z.number().describe("The size at which these defects would still meet the target"),
  }),
  cover: z.array(SamplePick.extend({ covers: z.array(z.string()) })),
  obstacle: z.string().nullable().describe("Why the rest cannot be approved yet"),
});
export type Sample = z.infer<typeof Sample>;

export const getSample = endpoint({
  method: "GET",
  path: "/batches/{id}/sample",
  summary: "Read a batch's sample: how much has been read, its defects and its bound",
  permission: "read",
  params: IdParams,
  reply: z.object({ sample: Sample.nullable() }),
});

export const drawSample = endpoint({
  method: "POST",
  path: "/batches/{id}/sample",
  summary: "Draw the batch's sample, or draw it again at another size",
  permission: "sign",
  params: IdParams,
  body: z.object({
    confidence: z.number().min(0.5).max(0.999).default(0.95),
    defectRate: z.number().min(0.001).max(0.5).default(0.01),
    allowedDefects: z
      .number()
      .int()
      .min(0)
      .max(1000)
      .default(0)
      .describe("Size it to meet the target with this many"),
    seed: z
      .string()
      .regex(/^[\w-]{1,60}$/, "A seed is up to 60 letters, digits and hyphens")
      .optional()
      .describe("Random unless given. The first draw fixes it for the batch"),
  }),
  reply: getSample.reply,
});

export const approveBySample = endpoint({
  method: "POST",
  path: "/batches/{id}/sample/approve",
  summary: "Approve the pending articles on the strength of the sample",
  permission: "sign",
  params: IdParams,
  body: z.object({
    acceptBound: z
      .boolean()
      .default(false)
      .describe("Approve, on record, although the bound misses the target"),
  }),
  reply: decideMany.reply,
});

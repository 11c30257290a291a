import { z } from "zod";
import { DIFFERENCE_KINDS } from "@/lib/core/model/differences";
import { endpoint } from "./endpoint";
import { Resolution } from "./findings";
import { previewFix } from "./fixes";

export const DifferenceTotal = z.object({
  kind: z.enum(DIFFERENCE_KINDS),
  count: z.number(),
  documents: z.number(),
});
export type DifferenceTotal = z.infer<typeof DifferenceTotal>;

const batch = z.string().max(100).optional();

/** A fix, a resolution or an item of advice that has not been applied. */
export const Proposal = z.union([
  z.object({ fix: previewFix.body }),
  z.object({ cause: z.string().max(1000), resolution: Resolution, batch }),
  z.object({ advice: z.string().max(1000), batch }),
]);
export type Proposal = z.infer<typeof Proposal>;

export const DifferencePage = z.object({
  documents: z.number().describe("How many were compared in this call"),
  totals: z.array(DifferenceTotal),
  next: z.number().nullable().describe("Send it as `from` and add up the replies, until it is `null`"),
});
export type DifferencePage = z.infer<typeof DifferencePage>;

export const totalDifferences = endpoint({
  method: "POST",
  path: "/difference-totals",
  summary: "Count what a reader would notice if a fix or a resolution were applied, in all of its documents",
  permission: "read",
  body: z.object({ proposal: Proposal, from: z.int32().min(0).default(0) }),
  reply: DifferencePage,
});

import type { Batch } from "@/lib/api/batches";

export const STEPS = ["Read", "Fix", "Review", "Sign", "Push"] as const;

/** The index of the step that the batch has reached; past the last one once it is pushed. */
export function stepOf({ status, signed, counts }: Batch): number {
  if (status === "pushed") return STEPS.length;
  if (signed) return STEPS.indexOf("Push");
  if (status !== "in_review") return STEPS.indexOf("Read");
  if (counts.blocked > 0) return STEPS.indexOf("Fix");
  return STEPS.indexOf(counts.pending + counts.changesRequested > 0 ? "Review" : "Sign");
}

import type { Batch, BatchDetail } from "@/lib/api/batches";
import { SIGNING } from "@/lib/api/signing";

export const STEPS = ["Read", "Fix", "Review", "Sign", "Push"] as const;

/** The index of the step that the batch has reached; past the last one once it is pushed. */
export function stepOf({ status, signed, counts }: Batch): number {
  if (status === "pushed") return STEPS.length;
  if (signed) return STEPS.indexOf("Push");
  if (status !== "in_review") return STEPS.indexOf("Read");
  if (counts.blocked > 0) return STEPS.indexOf("Fix");
  return STEPS.indexOf(counts.pending + counts.changesRequested > 0 ? "Review" : "Sign");
}

/**
 * Whether a later export has replaced every document, so that the batch has nothing left to review or sign.
 */
export const isSuperseded = ({ status, counts, signatures }: Batch): boolean =>
  status === "in_review" &&
  signatures === 0 &&
  counts.documents > 0 &&
  counts.superseded === counts.documents;

/** Read from the server's state, so it is also true after a reload and on a colleague's screen. */
export const isBeingSigned = ({ activities }: BatchDetail): boolean =>
  activities.some(({ label }) => label === SIGNING);

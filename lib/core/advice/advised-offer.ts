import type { Finding, FixOffer } from "@/lib/core/model/types";

/** The fix that Galley recommends for a finding, if any. A fix that needs an answer is never advised. */
export function advisedOffer({ fixes }: Pick<Finding, "fixes">): FixOffer | undefined {
  return fixes?.find(({ safe, recommended, asks }) => (safe || recommended) && !asks);
}

import { STATES } from "@/components/ui/status-badges";
import type { BatchCounts } from "@/lib/api/batches";
import type { Share } from "./share-bar";

export const STATE_FILLS = {
  approved: "bg-success-fill",
  excluded: "bg-faint",
  changes_requested: "bg-warning-fill",
  blocked: "bg-danger-fill",
  pending: "bg-line-strong",
};

type Counts = Pick<BatchCounts, "approved" | "excluded" | "changesRequested" | "pending">;
type StateShare = Share & { state: keyof typeof STATE_FILLS };

/**
 * Every article is in exactly one of these states. An article in any state can be blocked, so that is shown
 * separately.
 */
export function stateShares({ approved, excluded, changesRequested, pending }: Counts): StateShare[] {
  const values = [
    ["approved", approved],
    ["excluded", excluded],
    ["changes_requested", changesRequested],
    ["pending", pending],
  ] as const;
  return values.map(([state, value]) => ({
    state,
    value,
    label: STATES[state].label,
    fill: STATE_FILLS[state],
  }));
}

/** How many articles have a decision that lets the batch be signed, out of how many need one. */
export function decidedOf({ approved, excluded, changesRequested, pending }: Counts): [number, number] {
  return [approved + excluded, approved + excluded + changesRequested + pending];
}

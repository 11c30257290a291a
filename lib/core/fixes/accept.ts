import type { Change, Finding, FixOffer } from "@/lib/core/model/types";

/** The operation that changes nothing, and records that a person found a warning to be no fault. */
export const ACCEPT = "accept";

/** Lets a person keep what is there. The engine gives the change the finding's cause as its value. */
export function offerToAccept(label: string, path: string, before = "As it is"): FixOffer {
  const changes = [{ pointer: path, op: ACCEPT }];
  return { kind: ACCEPT, label, safe: false, changes, before, after: `${before} (no change)` };
}

export const withCause = (offer: FixOffer, cause: string): FixOffer =>
  offer.kind === ACCEPT
    ? { ...offer, changes: offer.changes.map((change) => ({ ...change, value: cause })) }
    : offer;

/** An error cannot be accepted. */
export const isAccepted = (accepted: readonly Change[], { level, cause, fixes }: Finding): boolean => {
  const place = fixes?.find(({ kind }) => kind === ACCEPT)?.changes[0]?.pointer;
  return level !== "error" && accepted.some(({ pointer, value }) => value === cause && pointer === place);
};

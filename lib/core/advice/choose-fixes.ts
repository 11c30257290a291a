import { isWithin } from "@/lib/core/format/pointer";
import type { Change, Finding, FixOffer } from "@/lib/core/model/types";

/** A finding with the fix that is advised for it. */
export interface AdvisedFix {
  /** The document that the changes belong to. */
  ownerId: number;
  finding: Finding;
  offer: FixOffer;
}

/** These read addresses or tags as they stand, so damaged text must be repaired before them. */
const AFTER_REPAIRS = /^(resolve|encode-url|balance-markup|strip-scripts)/;

const isLate = ({ offer }: AdvisedFix): boolean => offer.changes.some(({ op }) => AFTER_REPAIRS.test(op));
const overlap = (a: Change, b: Change): boolean =>
  isWithin(a.pointer, b.pointer) || isWithin(b.pointer, a.pointer);
const same = (a: Change, b: Change): boolean =>
  a.pointer === b.pointer && a.op === b.op && JSON.stringify(a.value) === JSON.stringify(b.value);

/** Different items can be added to one list in any order. */
const clash = (a: Change, b: Change): boolean =>
  overlap(a, b) && (same(a, b) || !(a.op.startsWith("append") && b.op.startsWith("append")));

/** The last thing done to each of its places was this very fix, and the finding is still there. */
function isSpent({ changes }: FixOffer, laid: readonly Change[]): boolean {
  return changes.every((change) => {
    const last = laid.findLast((other) => clash(other, change));
    return last !== undefined && same(last, change);
  });
}

/**
 * The fixes to lay in one round. A value gets one fix a round, because each fix was judged on the value as it
 * is now. The others are judged again in the next round. `laidOn` gives a document's earlier changes.
 */
export function chooseFixes<Fix extends AdvisedFix>(
  advised: readonly Fix[],
  laidOn: (ownerId: number) => readonly Change[],
): Fix[] {
  const taken = new Map<number, Change[]>();
  return advised
    .toSorted((a, b) => Number(isLate(a)) - Number(isLate(b)))
    .filter(({ ownerId, offer }) => {
      const others = taken.get(ownerId) ?? [];
      if (offer.changes.some((change) => others.some((other) => clash(change, other)))) return false;
      if (isSpent(offer, laidOn(ownerId))) return false;
      others.push(...offer.changes);
      taken.set(ownerId, others);
      return true;
    });
}

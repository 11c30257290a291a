import { pointerAndParents } from "@/lib/core/format/pointer";
import type { Change } from "@/lib/core/model/types";
import { ACCEPT } from "./accept";
import { blockAt, madeBy, movesText, placesOf, SPLIT } from "./block-operations";
import { INSERT_BLOCK } from "./insert-block";
import { isMadeMedium } from "./new-picture";

/**
 * Among one document's changes, oldest first, the later ones that would go wrong if this fix were undone. They would
 * land on another item, lose or double text, or let words come back that they took out.
 */
export function buildOn<Laid extends { fixId: number; change: Change }>(
  fixId: number,
  laid: readonly Laid[],
): Laid[] {
  /** Values that the fix wrote or added to. */
  const written = new Set<string>();
  /** Positions that it filled. */
  const made = new Set<number | undefined>();
  /** Blocks that hold text which it changed. */
  const changed = new Set<number>();
  /** Blocks whose text would begin or end somewhere else without it. */
  const shifting = new Set<number>();

  return laid.filter(({ fixId: own, change }) => {
    const { op, pointer } = change;
    if (op === ACCEPT && blockAt(pointer) !== undefined) return false;
    const blocks = placesOf(change).flatMap((place) => blockAt(place) ?? []);
    if (own === fixId) {
      if (op === "set" || op === "append" || isMadeMedium(change)) written.add(pointer);
      if (madeBy(change) !== undefined) made.add(madeBy(change));
      for (const block of blocks) (movesText(change) ? shifting : changed).add(block);
      return false;
    }
    const builds =
      placesOf(change).some((place) =>
        pointerAndParents(place)
          .slice(0, -1)
          .some((parent) => written.has(parent)),
      ) ||
      blocks.some((block) => shifting.has(block) || (movesText(change) && made.has(block))) ||
      // A restored block takes the next position if its own is filled.
      (op === INSERT_BLOCK && made.size > 0 && (madeBy(change) === undefined || made.has(madeBy(change))));
    if (movesText(change) && blocks.some((block) => changed.has(block)))
      for (const block of blocks) (op === SPLIT ? shifting : changed).add(block);
    return builds;
  });
}

import {
  ADD,
  anchorsOf,
  blockAt,
  blockPointer,
  BODY,
  JOIN,
  MOVE,
  otherOf,
  placesOf,
  SPLIT,
} from "@/lib/core/fixes/block-operations";
import { asList, asObject, type JsonObject } from "@/lib/core/format/json";
import { valueAt } from "@/lib/core/format/pointer";
import type { Change } from "@/lib/core/model/types";
import { contentOf, followPointer } from "./follow-pointer";

interface Forms {
  before: JsonObject;
  /** The old revision as the editor saw it, and as the edit left it. */
  seen: JsonObject;
  edited: JsonObject;
  after: JsonObject;
}

const bodyOf = (document: JsonObject) => asList(valueAt(document, BODY));

/**
 * A split, join, move or new block with its positions in the new revision; `undefined` if a block that it needs is
 * not there. `find` gives the place of an unchanged value.
 */
export function followBlocks(
  change: Change,
  { before, seen, after }: Forms,
  find: (pointer: string) => string | undefined,
): Change | undefined {
  const same = (position: number): number | undefined => blockAt(find(blockPointer(position)) ?? "");
  const fresh = (position: number): number | undefined => {
    const beyond = position - bodyOf(before).length;
    return beyond < 0 ? undefined : bodyOf(after).length + beyond;
  };
  const own = (change.op === ADD ? fresh : same)(blockAt(change.pointer) ?? -1);
  if (own === undefined) return undefined;
  const moved = (fields: JsonObject): Change => ({
    ...change,
    pointer: blockPointer(own),
    value: { ...asObject(change.value), ...fields },
  });
  if (change.op === SPLIT || change.op === JOIN) {
    const other = (change.op === SPLIT ? fresh : same)(otherOf(change));
    return other === undefined || other === own ? undefined : moved({ other });
  }
  // Only the nearest neighbour must be found. The others stand in for it if it is undone.
  const anchors = anchorsOf(change)
    .filter((position) => bodyOf(seen)[position])
    .map(same);
  if (anchors.length > 0 && anchors[0] === undefined) return undefined;
  return moved({ after: anchors.filter((position) => position !== undefined) });
}

/** Whether the new revision has, by itself, the blocks that a split, a join or an addition made. */
export function hasBlocksAlready(change: Change, { before, seen, edited, after }: Forms): boolean {
  if (change.op === MOVE) return false;
  const copies = (document: JsonObject, content: string): number =>
    bodyOf(document).filter((block) => contentOf(block) === content).length;
  if (change.op === ADD) {
    const content = contentOf(asObject(change.value).block);
    return copies(after, content) > copies(before, content);
  }
  return placesOf(change).every((place) =>
    valueAt(edited, place)
      ? followPointer(place, edited, after)?.same
      : copies(after, contentOf(valueAt(seen, place))) === 0,
  );
}

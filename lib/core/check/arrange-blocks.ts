import { applyChanges } from "@/lib/core/fixes/apply-changes";
import {
  anchorsOf,
  blockAt,
  blockPointer,
  BODY,
  isBlockOperation,
  JOIN,
  otherOf,
  SPLIT,
} from "@/lib/core/fixes/block-operations";
import { INSERT_BLOCK } from "@/lib/core/fixes/insert-block";
import { asList, asObject, type JsonObject } from "@/lib/core/format/json";
import { valueAt } from "@/lib/core/format/pointer";
import { placeBlocks } from "./place-blocks";
import type { Prepared } from "./stages";
import { withBlocks, type Traced } from "./with-blocks";

export const untraced = (document: JsonObject): Traced => ({ document, originOf: (path) => path });

/** The positions of the fixed body in the order in which they are read, those of removed blocks included. */
export function readingOrder(prepared: Prepared): number[] {
  const { upgraded, fixed, changes } = prepared;
  const { originOf } = placeBlocks(untraced(fixed), prepared);
  const order = asList(valueAt(fixed, BODY)).map((_, at) => blockAt(originOf(blockPointer(at))) ?? at);
  const uploaded = asList(valueAt(upgraded, BODY)).length;
  const placed = new Set<number>();
  /** Where on the saved page each restored block stood. */
  const restored = new Map<number | undefined, number>();
  let document = upgraded;
  const exists = (at: number): boolean => at < uploaded || !!valueAt(document, blockPointer(at));

  function put(position: number | undefined, anchor: number | undefined): void {
    if (position === undefined || !exists(position) || !order.includes(position)) return;
    order.splice(order.indexOf(position), 1);
    let at = anchor === undefined ? 0 : order.indexOf(anchor) + 1;
    while ((restored.get(order[at]) ?? Infinity) < (restored.get(position) ?? -Infinity)) at++;
    order.splice(at, 0, position);
    placed.add(position);
  }

  for (const change of changes) {
    document = applyChanges(document, [change]);
    if (change.op === SPLIT) put(otherOf(change), blockAt(change.pointer));
    else if (change.op === INSERT_BLOCK) {
      // A block from the saved page follows its neighbour to where an editor has put that.
      const { block = null, after, order: onPage } = asObject(change.value);
      const position = asList(valueAt(document, BODY)).indexOf(block);
      if (!placed.has(Number(after))) continue;
      restored.set(position, Number(onPage));
      put(position, Number(after));
      continue;
    } else if (isBlockOperation(change) && change.op !== JOIN) {
      restored.clear();
      put(blockAt(change.pointer), anchorsOf(change).find(exists));
    }
  }
  return order;
}

/** Puts the blocks in the order that editors gave them. What a resolution made of one block stays together. */
export function arrangeBlocks<T extends Traced>(settled: T, prepared: Prepared): T {
  if (!prepared.changes.some(isBlockOperation)) return settled;
  const content = asObject(settled.document.content);
  if (!Array.isArray(content.body)) return settled;
  const ranks = new Map(readingOrder(prepared).map((position, rank) => [position, rank]));
  // A block that a resolution made from another field stays before the body, or after it.
  let outside = -1;
  const blocks = content.body.map((value, position) => {
    const rank = ranks.get(blockAt(settled.originOf(blockPointer(position))) ?? -1);
    if (rank !== undefined) outside = ranks.size;
    return { value, position, rank: rank ?? outside };
  });
  blocks.sort((a, b) => a.rank - b.rank);
  return withBlocks(settled, blocks);
}

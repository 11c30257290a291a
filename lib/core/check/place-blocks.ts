import { applyChanges } from "@/lib/core/fixes/apply-changes";
import { INSERT_BLOCK } from "@/lib/core/fixes/insert-block";
import { asList, asObject } from "@/lib/core/format/json";
import { valueAt } from "@/lib/core/format/pointer";
import type { Prepared } from "./stages";
import { withBlocks, type Traced } from "./with-blocks";

const BODY = "/content/body";
const IN_BODY = /^\/content\/body\/(\d+)/;

/** By the position at which each inserted block is stored, where it belongs. */
function insertions({ upgraded, changes }: Prepared): Map<number, { after: number; order: number }> {
  const places = new Map<number, { after: number; order: number }>();
  let document = upgraded;
  for (const change of changes) {
    document = applyChanges(document, [change]);
    if (change.op !== INSERT_BLOCK) continue;
    const { block = null, after, order } = asObject(change.value);
    const position = asList(valueAt(document, BODY)).indexOf(block);
    if (position >= 0) places.set(position, { after: Number(after), order: Number(order) });
  }
  return places;
}

/** Moves each inserted block from the end of the body to its place. */
export function placeBlocks<T extends Traced>(settled: T, prepared: Prepared): T {
  if (!prepared.changes.some(({ op }) => op === INSERT_BLOCK)) return settled;
  const places = insertions(prepared);
  const content = asObject(settled.document.content);
  if (!Array.isArray(content.body)) return settled;
  const blocks = content.body.map((value, position) => {
    // A block that a resolution made from another field has no position in the body.
    const origin = Number(IN_BODY.exec(settled.originOf(`${BODY}/${position}`))?.[1] ?? -2);
    return { value, position, origin, place: places.get(origin) };
  });
  const own = blocks.filter(({ place }) => !place);
  const rankOf = ({ place, position }: (typeof blocks)[number]): number =>
    place
      ? (own.findLast(({ origin }) => origin >= 0 && origin <= place.after)?.position ?? -1) + 0.5
      : position;
  blocks.sort((a, b) => rankOf(a) - rankOf(b) || (a.place?.order ?? 0) - (b.place?.order ?? 0));
  return withBlocks(settled, blocks);
}

import { asList, asObject, asText, type JsonObject } from "@/lib/core/format/json";
import { valueAt } from "@/lib/core/format/pointer";
import { plainText } from "@/lib/core/html/plain-text";
import type { Change } from "@/lib/core/model/types";
import { ADD, anchorsOf, blockPointer, movesText, placesOf } from "./block-operations";
import { excerpt } from "./show-value";

/** What a reader sees of the block at a pointer. It is empty if there is no block. */
export function wordsOfBlock(document: JsonObject, pointer: string): string {
  const block = valueAt(document, pointer) ?? null;
  if (block === null) return "";
  const { html, media, type } = asObject(block);
  const { id, type: kind = type } = asObject(media);
  const defined = asList(valueAt(document, "/objects/media"))
    .map(asObject)
    .find((medium) => medium.id === id && medium.type === kind);
  const name = plainText(asText(defined?.title)) || asText(defined?.url) || asText(id);
  return plainText(asText(html)) || `[${[asText(kind), name].filter(Boolean).join(": ")}]`;
}

/** Before and after of a split, join, move or new block, in words. "¶" stands between two blocks. */
export function describeBlocks(
  change: Change,
  before: JsonObject,
  after: JsonObject,
): { before: string; after: string } {
  if (movesText(change)) {
    const read = (document: JsonObject): string =>
      placesOf(change)
        .flatMap((place) => wordsOfBlock(document, place) || [])
        .join(" ¶ ");
    return { before: read(before), after: read(after) };
  }
  const anchor = anchorsOf(change)
    .map((position) => wordsOfBlock(before, blockPointer(position)))
    .find(Boolean);
  const place = anchor ? `after “${excerpt(anchor, 0, 80)}”` : "at the start";
  const words = wordsOfBlock(after, change.pointer);
  if (change.op === ADD) return { before: "", after: `${words} (${place})` };
  return { before: excerpt(words), after: `${excerpt(words)} (now ${place})` };
}

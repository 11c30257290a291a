// An editor's operations on whole blocks. A block keeps its position in the stored body for ever, so that undoing
// one change never sends another to the wrong block. The reading order is worked out when the document is written.
// A split or join holds no copy of the text: it moves whatever the earlier changes have left there.
import { asList, asObject, asText, withField, type Json, type JsonObject } from "@/lib/core/format/json";
import type { Change } from "@/lib/core/model/types";
import { joinMarkup, splitMarkup, type Cut } from "./cut-markup";
import { INSERT_BLOCK } from "./insert-block";

export const BODY = "/content/body";
export const [SPLIT, JOIN, MOVE, ADD] = ["split-block", "join-blocks", "move-block", "add-block"] as const;

export const blockPointer = (position: number): string => `${BODY}/${position}`;

/** The position of the block that a pointer leads to or into. */
export function blockAt(pointer: string): number | undefined {
  const position = /^\/content\/body\/(\d+)(?:\/|$)/.exec(pointer)?.[1];
  return position === undefined ? undefined : Number(position);
}

/** The second half is stored at the free position `other`. */
export const splitBlock = (position: number, cut: Cut, other: number): Change => ({
  pointer: blockPointer(position),
  op: SPLIT,
  value: { other, cut },
});

/** The text of `other` goes to the end of the block at `position`. */
export const joinBlocks = (position: number, other: number): Change => ({
  pointer: blockPointer(position),
  op: JOIN,
  value: { other },
});

/** The block is read after the first of `after` that still exists, or else first. */
export const moveBlock = (position: number, after: number[]): Change => ({
  pointer: blockPointer(position),
  op: MOVE,
  value: { after },
});

/** Stores a new block at a free position. `after` is as for a move. */
export const addBlock = (position: number, block: JsonObject, after: number[]): Change => ({
  pointer: blockPointer(position),
  op: ADD,
  value: { block, after },
});

export const movesText = ({ op }: Change): boolean => op === SPLIT || op === JOIN;
export const isBlockOperation = (change: Change): boolean =>
  movesText(change) || change.op === MOVE || change.op === ADD;

export const otherOf = ({ value }: Change): number => Number(asObject(value).other);
export const anchorsOf = ({ value }: Change): number[] => asList(asObject(value).after).map(Number);

/** The position that a change fills with a new block, if it names one. */
export function madeBy(change: Change): number | undefined {
  if (change.op === SPLIT) return otherOf(change);
  if (change.op === ADD) return blockAt(change.pointer);
  const { slot } = asObject(change.value);
  return change.op === INSERT_BLOCK && typeof slot === "number" ? slot : undefined;
}

/** The places whose values a change may alter. */
export function placesOf(change: Change): string[] {
  if (change.op === MOVE) return [];
  return movesText(change) ? [change.pointer, blockPointer(otherOf(change))] : [change.pointer];
}

/** A position that holds no block, and that no change names. */
export function freePosition(body: Json | undefined, changes: readonly Change[]): number {
  const named = changes.flatMap((change) => [
    blockAt(change.pointer) ?? -1,
    ...(movesText(change) ? [otherOf(change)] : isBlockOperation(change) ? anchorsOf(change) : []),
  ]);
  return named.reduce((free, position) => Math.max(free, position + 1), asList(body).length);
}

const hasText = (block: Json | undefined): boolean => typeof asObject(block).html === "string";

/** The body after one of these operations. One that no longer fits does nothing. */
export function operateOnBlocks(body: Json | undefined, change: Change): Json | undefined {
  const position = blockAt(change.pointer);
  if (position === undefined || !Array.isArray(body ?? [])) return body;
  const blocks = [...asList(body)];
  const put = (at: number, block: Json): void => {
    while (blocks.length < at) blocks.push(null);
    blocks[at] = block;
  };
  const { block, cut } = asObject(change.value);
  const [own = null, other = null] = [blocks[position], blocks[otherOf(change)]];
  const textOf = (value: Json): string => asText(asObject(value).html);
  const withText = (html: string): Json => withField(asObject(own), "html", html);

  if (change.op === ADD && own === null && block !== undefined) put(position, block);
  else if (change.op === JOIN && hasText(own) && hasText(other)) {
    put(position, withText(joinMarkup(textOf(own), textOf(other))));
    put(otherOf(change), null);
  } else if (change.op === SPLIT && hasText(own) && other === null) {
    const halves = splitMarkup(textOf(own), asObject(cut) as Cut);
    if (!halves) return body;
    put(position, withText(halves[0]));
    put(otherOf(change), withText(halves[1]));
  } else return body;
  return blocks;
}

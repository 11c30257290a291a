import { asList, asObject, type Json, type JsonObject } from "@/lib/core/format/json";
import type { Change } from "@/lib/core/model/types";

export const INSERT_BLOCK = "insert-block";

/**
 * Adds a block after the one at position `after`, or first if that is -1. Blocks that follow the same one are
 * sorted by `order`. Changes never move things, so the block is stored past the body's end, and is put in its
 * place when the document is written.
 */
export function insertBlock(block: JsonObject, after: number, order: number): Change {
  return { pointer: "/content/body", op: INSERT_BLOCK, value: { block, after, order } };
}

/**
 * Names the position at which an inserted block is stored. Undoing one insertion then does not shift the next,
 * which would send a later edit to the wrong block.
 */
export const storedAt = (change: Change, slot: number): Change => ({
  ...change,
  value: { ...asObject(change.value), slot },
});

export function storeBlock(body: Json | undefined, argument: Json | undefined): Json | undefined {
  const { block, slot } = asObject(argument);
  if (block === undefined || !Array.isArray(body ?? [])) return body;
  const blocks = [...asList(body)];
  let position = typeof slot === "number" ? slot : blocks.length;
  const text = JSON.stringify(block);
  const isThere = (typeof slot === "number" ? [blocks[slot]] : blocks).some(
    (each) => JSON.stringify(each) === text,
  );
  if (isThere) return body;
  while ((blocks[position] ?? null) !== null) position++;
  while (blocks.length < position) blocks.push(null);
  blocks[position] = block;
  return blocks;
}

import type { Chunks } from "./types";

/**
 * The same bytes in blocks of one size, so that nothing downstream depends on how they arrived.
 * Bytes that came before an error are handed on before it is thrown.
 */
export async function* blocksOf(chunks: Chunks, size: number): AsyncGenerator<Buffer, void> {
  let held: Uint8Array[] = [];
  let length = 0;
  try {
    for await (const chunk of chunks) {
      let at = 0;
      while (length + chunk.length - at >= size) {
        const part = chunk.subarray(at, (at += size - length));
        yield length ? Buffer.concat([...held, part]) : Buffer.from(part.buffer, part.byteOffset, size);
        held = [];
        length = 0;
      }
      if (at < chunk.length) held.push(chunk.subarray(at));
      length += chunk.length - at;
    }
  } catch (error) {
    if (length) yield Buffer.concat(held);
    throw error;
  }
  if (length) yield Buffer.concat(held);
}

/** A stream whose first block has been looked at. `all` gives that block again, and then the rest. */
export interface Peeked<T> {
  first: T | undefined;
  all: AsyncIterable<T>;
}

export async function peek<T>(stream: AsyncGenerator<T, void>): Promise<Peeked<T>> {
  const next = await stream.next();
  async function* all(): AsyncGenerator<T> {
    if (next.done) return;
    yield next.value;
    yield* stream;
  }
  return { first: next.done ? undefined : next.value, all: all() };
}

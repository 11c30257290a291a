import { createWriteStream } from "node:fs";
import { rename, rm, stat } from "node:fs/promises";
import { pipeline } from "node:stream/promises";

/** Writes to a temporary name first, so that an interrupted file is never mistaken for a complete one. */
export async function writeWhole(
  content: AsyncIterable<Uint8Array> | Iterable<string>,
  path: string,
): Promise<void> {
  const existing = await stat(path).catch(() => null);
  if (existing && !existing.isFile()) return pipeline(content, createWriteStream(path));
  const partial = `${path}.${process.pid}.partial`;
  try {
    await pipeline(content, createWriteStream(partial));
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true });
  }
}

import { createReadStream } from "node:fs";
import { mkdtemp, open, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { ByteSource, Chunks } from "./types";

const CHUNK = 1024 * 1024;

export function bytesSource(name: string, bytes: Uint8Array): ByteSource {
  return {
    name,
    size: bytes.length,
    async *read(start, end) {
      yield bytes.subarray(start, end);
    },
  };
}

export async function fileSource(path: string): Promise<ByteSource> {
  return {
    name: path,
    size: (await stat(path)).size,
    async *read(start, end) {
      if (end > start) yield* createReadStream(path, { start, end: end - 1, highWaterMark: CHUNK });
    },
  };
}

/** Gives ranges over a stream that has none, such as a pipe, by way of a temporary file. Close it after use. */
export async function spooledSource(
  name: string,
  chunks: Chunks,
): Promise<ByteSource & { close(): Promise<void> }> {
  const folder = await mkdtemp(join(tmpdir(), "galley-"));
  const file = await open(join(folder, "spool"), "w+");
  // Removed while open, so that not even a killed process leaves it behind.
  await rm(folder, { recursive: true }).catch(() => {});
  const close = async (): Promise<void> => {
    await file.close();
    await rm(folder, { recursive: true, force: true });
  };
  try {
    for await (const chunk of chunks) await file.appendFile(chunk);
  } catch (error) {
    await close();
    throw error;
  }
  return {
    name,
    size: (await file.stat()).size,
    close,
    async *read(start, end) {
      for (let position = start; position < end; position += CHUNK) {
        const buffer = Buffer.allocUnsafe(Math.min(CHUNK, end - position));
        yield buffer.subarray(0, (await file.read({ buffer, position })).bytesRead);
      }
    },
  };
}

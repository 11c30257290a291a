import { createGunzip, createInflateRaw, inflateRawSync } from "node:zlib";
import { blocksOf } from "./blocks";
import { FileFault } from "./file-fault";
import { bytesSource } from "./sources";
import type { Chunks } from "./types";

/** Deflate packs at most about 1,000 to 1, so this also bounds what one step can unpack. */
const STEP = 32 * 1024;

/** For a zip of many small files, where setting up a stream for each would take most of the time. */
export async function* inflateMember(chunks: Chunks, packedSize: number): AsyncGenerator<Buffer> {
  if (packedSize > STEP) return yield* inflate(chunks, "deflate");
  for await (const packed of blocksOf(chunks, STEP)) {
    let whole: Buffer | undefined;
    try {
      whole = inflateRawSync(packed);
    } catch {
      // The stream saves what it can, and names the damage.
    }
    yield* whole ? [whole] : inflate(bytesSource("", packed).read(0, packed.length), "deflate");
  }
}

/**
 * Unpacks step by step rather than through a pipe, which would drop what it had buffered on meeting damage:
 * everything before the damage is handed on, and the same on every run.
 */
export async function* inflate(chunks: Chunks, format: "gzip" | "deflate"): AsyncGenerator<Buffer> {
  const zlib = (format === "gzip" ? createGunzip : createInflateRaw)({ chunkSize: 64 * 1024 });
  const ready: Buffer[] = [];
  let failure: NodeJS.ErrnoException | undefined;
  let wake = (): void => {};
  zlib.on("data", (data: Buffer) => ready.push(data));
  zlib.on("error", (error) => (failure = error));
  zlib.on("close", () => wake());

  async function* step(start: () => void): AsyncGenerator<Buffer> {
    if (!zlib.closed) await new Promise<void>((resolve) => ((wake = resolve), start()));
    yield* ready.splice(0);
    if (!failure) return;
    throw new FileFault(
      failure.code === "Z_BUF_ERROR"
        ? "The compressed data is cut off, so the rest is missing. Copy or export the file again."
        : `The compressed data is damaged (${failure.message}), so the rest cannot be read. Copy or export the file again.`,
    );
  }

  try {
    for await (const block of blocksOf(chunks, STEP)) {
      yield* step(() => zlib.write(block, (error) => error || wake()));
    }
    yield* step(() => zlib.end());
  } finally {
    zlib.destroy();
  }
}

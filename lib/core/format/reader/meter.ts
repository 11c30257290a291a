import { LIMITS } from "@/lib/core/format/limits";
import { SourceFault } from "./file-fault";
import type { ByteSource, Chunks } from "./types";
import { sizeInWords } from "./wording";

/** Counts what is read from one source, for progress, and what is unpacked from it, for the limit. */
export class Meter {
  /** The source, counting as it is read. */
  readonly source: ByteSource;
  private readonly allowed: number;
  private unpackedBytes = 0;

  constructor(source: ByteSource, onBytes?: (bytes: number) => void) {
    const { unpackedBytes, unpackedAllowance, unpackedRatio } = LIMITS;
    this.allowed = Math.min(unpackedBytes, Math.max(unpackedAllowance, source.size * unpackedRatio));
    let consumed = 0;
    this.source = {
      name: source.name,
      size: source.size,
      async *read(start, end) {
        for await (const chunk of source.read(start, end)) {
          // A zip's first bytes and its index are read twice.
          onBytes?.(Math.min((consumed += chunk.length), source.size));
          yield chunk;
        }
      },
    };
  }

  read(): Chunks {
    return this.source.read(0, this.source.size);
  }

  /** Refuses at once what an archive announces as too large. */
  expect(bytes: number): void {
    if (this.unpackedBytes + bytes <= this.allowed) return;
    const limit = sizeInWords(this.allowed);
    throw new SourceFault(
      this.allowed === LIMITS.unpackedBytes
        ? `It unpacks to more than the limit of ${limit}, so the rest was not read. Split it into several batches.`
        : `It unpacks to more than ${limit}, past the limit of ${LIMITS.unpackedRatio} times its own size, so the rest was not read. If it is a real export, send it unpacked.`,
    );
  }

  async *unpacked(chunks: Chunks): Chunks {
    for await (const chunk of chunks) {
      this.expect(chunk.length);
      this.unpackedBytes += chunk.length;
      yield chunk;
    }
  }
}

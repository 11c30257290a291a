import { Refusal } from "@/lib/server/platform/base/errors";

/**
 * A backup is gzip around a signature and then sections: the manifest, and each table in COPY's binary form.
 * A section is a run of frames, each a four-byte length and that many bytes, ended by an empty frame.
 */
export const SIGNATURE: Buffer = Buffer.from("Galley backup 1\n");

const LARGEST_FRAME = 2 ** 20;

function lengthOf(size: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(size);
  return bytes;
}

export async function* writeSection(chunks: AsyncIterable<Buffer> | Buffer[]): AsyncGenerator<Buffer> {
  for await (const chunk of chunks) {
    for (let start = 0; start < chunk.length; start += LARGEST_FRAME) {
      const frame = chunk.subarray(start, start + LARGEST_FRAME);
      yield Buffer.concat([lengthOf(frame.length), frame]);
    }
  }
  yield lengthOf(0);
}

export const damaged = (): Refusal =>
  new Refusal("invalid", "The backup is damaged or cut off, so nothing was changed; use another copy.");

export class SectionReader {
  private held = Buffer.alloc(0);

  constructor(private readonly chunks: AsyncIterator<Buffer>) {}

  async take(size: number): Promise<Buffer> {
    while (this.held.length < size) {
      const { done, value } = await this.next();
      if (done) throw damaged();
      this.held = Buffer.concat([this.held, value]);
    }
    const taken = this.held.subarray(0, size);
    this.held = this.held.subarray(size);
    return taken;
  }

  async *section(): AsyncGenerator<Buffer> {
    for (;;) {
      const size = (await this.take(4)).readUInt32BE();
      if (size === 0) return;
      if (size > LARGEST_FRAME) throw damaged();
      yield await this.take(size);
    }
  }

  async skipSection(): Promise<void> {
    const frames = this.section();
    while (!(await frames.next()).done);
  }

  /** gzip checks its sum only when it is read to the end. */
  async end(): Promise<void> {
    if (this.held.length > 0 || !(await this.next()).done) throw damaged();
  }

  private next(): Promise<IteratorResult<Buffer>> {
    return this.chunks.next().catch(() => Promise.reject(damaged()));
  }
}

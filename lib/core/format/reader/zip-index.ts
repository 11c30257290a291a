import yauzl from "yauzl";
import { FileFault, messageOf } from "./file-fault";
import type { ByteSource, Chunks } from "./types";
import type { ZipEntry } from "./zip-entry";

/** The files of a zip, by the index at its end. */
export async function* entriesByIndex(source: ByteSource): AsyncGenerator<ZipEntry, void> {
  const reader = new SourceReader(source);
  const options = { lazyEntries: true, autoClose: false, decodeStrings: false, validateEntrySizes: false };
  const zip = await reader.ask(yauzl.fromRandomAccessReaderPromise(reader, source.size, options));

  async function* packed(entry: yauzl.Entry): Chunks {
    const { fileDataStart } = await reader.ask(zip.readLocalFileHeaderPromise(entry, { minimal: true }));
    yield* source.read(fileDataStart, fileDataStart + entry.compressedSize);
  }

  const index = zip.eachEntry();
  for (let left = zip.entryCount; left > 0; left--) {
    const entry: yauzl.Entry = (await reader.ask(index.next())).value;
    yield {
      flags: entry.generalPurposeBitFlag,
      method: entry.compressionMethod,
      name: entry.fileNameRaw,
      extraFields: entry.extraFields,
      checksum: entry.crc32,
      packedSize: entry.compressedSize,
      size: entry.uncompressedSize,
      packed: packed(entry),
    };
  }
}

class SourceReader extends yauzl.RandomAccessReader {
  private failure: { error: unknown } | undefined;

  constructor(private readonly source: ByteSource) {
    super();
  }

  override read(buffer: Buffer, at: number, length: number, from: number, done: (e: Error | null) => void) {
    const copy = async (): Promise<void> => {
      for await (const chunk of this.source.read(from, from + length)) {
        buffer.set(chunk, at);
        at += chunk.length;
      }
    };
    if (from + length > this.source.size) return queueMicrotask(() => done(new Error("it ends too soon")));
    copy().then(
      () => done(null),
      (error: unknown) => ((this.failure = { error }), done(new Error("the source failed"))),
    );
  }

  /** Tells the library's complaints about the zip from a failure of the source beneath it. */
  async ask<T>(answer: Promise<T>): Promise<T> {
    try {
      return await answer;
    } catch (error) {
      if (this.failure) throw this.failure.error;
      const detail = messageOf(error).split(". ")[0];
      throw new FileFault(`The zip archive is cut off or damaged (${detail}). Copy or pack it again.`);
    }
  }
}

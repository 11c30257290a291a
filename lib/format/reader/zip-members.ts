import { crc32 } from "node:zlib";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { cachedSource } from "./cached-source";
import { FileFault, messageOf } from "./file-fault";
import { inflateMember } from "./inflate";
import type { ByteSource, Member } from "./types";

export interface Zip {
  /** The paths of the first few members, by which office files are told from archives. */
  firstPaths: string[];
  members: AsyncIterable<Member & { size: number }>;
}

const STORED = 0;
const DEFLATED = 8;

export async function openZip(uncached: ByteSource): Promise<Zip> {
  const source = cachedSource(uncached);
  const reader = new SourceReader(source);
  const options = { lazyEntries: true, autoClose: false, decodeStrings: false, validateEntrySizes: false };
  const zip = await reader.ask(yauzl.fromRandomAccessReaderPromise(reader, source.size, options));
  const index = zip.eachEntry();
  let left = zip.entryCount;
  const nextEntry = async (): Promise<Entry | undefined> =>
    left-- > 0 ? (await reader.ask(index.next())).value : undefined;

  const first: Entry[] = [];
  for (let entry; first.length < 50 && (entry = await nextEntry());) first.push(entry);

  async function* members(): Zip["members"] {
    for (let entry; (entry = first.shift() ?? (await nextEntry()));) {
      const path = pathOf(entry);
      if (path.endsWith("/")) continue;
      const chunks = contents(zip, reader, entry);
      yield { path, chunks, size: entry.uncompressedSize };
    }
  }
  return { firstPaths: first.map(pathOf), members: members() };
}

function pathOf({ generalPurposeBitFlag, fileNameRaw, extraFields }: Entry): string {
  // Most packers write UTF-8 names without setting the flag that says so.
  const name = fileNameRaw.toString();
  if (!name.includes("\ufffd")) return name.replaceAll("\\", "/");
  return yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, false);
}

async function* contents(zip: ZipFile, reader: SourceReader, entry: Entry): AsyncGenerator<Uint8Array> {
  if (entry.isEncrypted()) throw new FileFault("It is protected by a password. Pack it again without one.");
  if (entry.compressionMethod !== STORED && entry.compressionMethod !== DEFLATED) {
    throw new FileFault(
      `It is packed with zip method ${entry.compressionMethod}, which cannot be read. Pack it again with Deflate, or as tar.gz.`,
    );
  }
  const { fileDataStart } = await reader.ask(zip.readLocalFileHeaderPromise(entry, { minimal: true }));
  const packed = reader.source.read(fileDataStart, fileDataStart + entry.compressedSize);
  let checksum = 0;
  for await (const chunk of entry.compressionMethod === STORED
    ? packed
    : inflateMember(packed, entry.compressedSize)) {
    checksum = crc32(chunk, checksum);
    yield chunk;
  }
  if (checksum !== entry.crc32) {
    throw new FileFault(
      "Its checksum is wrong, so what was read may be damaged. Copy or pack the zip again.",
    );
  }
}

class SourceReader extends yauzl.RandomAccessReader {
  private failure: { error: unknown } | undefined;

  constructor(readonly source: ByteSource) {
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

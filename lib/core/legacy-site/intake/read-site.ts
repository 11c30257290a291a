import { blocksOf, peek } from "@/lib/core/format/reader/blocks";
import { FileFault, SourceFault } from "@/lib/core/format/reader/file-fault";
import { inflate } from "@/lib/core/format/reader/inflate";
import { Meter } from "@/lib/core/format/reader/meter";
import { openZip } from "@/lib/core/format/reader/open-zip";
import { describeBinary, isLitter, packingOf } from "@/lib/core/format/reader/recognise";
import { tarMembers } from "@/lib/core/format/reader/tar-members";
import type { ByteSource, Chunks, Member } from "@/lib/core/format/reader/types";
import { memberOf } from "@/lib/core/format/reader/zip-entry";
import { fileAddress } from "./file-address";
import { isMhtml, mhtmlFiles } from "./mhtml-parts";
import { foundFileOf, readFound, SITE_LIMITS, type FoundFile, type Origin, type SiteFile } from "./site-file";
import { warcFiles } from "./warc-records";

const BLOCK = 256 * 1024;

export const EXPECTED_SITE =
  "Expected HTML pages, a mirror as a folder, zip or tar.gz, or a WARC or WACZ file.";

export interface SiteOptions {
  /** The address of the top folder. */
  siteUrl: string | null;
  /** Keeps apart files of the same name in uploads that have no address. */
  folder?: string;
  onBytes?: (bytes: number) => void;
}

/** All the bytes, or `null` if they are past the limit for one file. */
export async function collect(chunks: Chunks): Promise<Buffer | null> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    if ((size += chunk.length) > SITE_LIMITS.fileBytes) return null;
    pieces.push(chunk);
  }
  return Buffer.concat(pieces);
}

const isWarc = (first: Buffer): boolean => first.toString("latin1", 0, 5) === "WARC/";

const filesIn = (origin: Origin, bytes: Buffer | null): Iterable<FoundFile> =>
  bytes && isMhtml(bytes) ? mhtmlFiles(origin, bytes) : [foundFileOf(origin, bytes)];

/** Reads one upload or one file of a folder. A fault in it becomes a broken file, and the rest is still read. */
class SiteReader {
  private readonly meter: Meter;

  constructor(
    source: ByteSource,
    private readonly options: SiteOptions,
  ) {
    this.meter = new Meter(source, options.onBytes);
  }

  private originOf(path: string): { path: string; url: string } {
    return {
      path: path.replace(/^(\.?\/)+/, ""),
      url: fileAddress(path, this.options.siteUrl, this.options.folder),
    };
  }

  async *orBroken(path: string, files: AsyncIterable<FoundFile>, whole = false): AsyncGenerator<FoundFile> {
    try {
      yield* files;
    } catch (error) {
      if (!(error instanceof FileFault) || (error instanceof SourceFault && !whole)) throw error;
      if (!error.told) yield { ...this.originOf(path), kind: "broken", fault: error.message };
      error.told = true;
    }
  }

  async *readPacked(path: string, chunks: Chunks = this.meter.read(), layers = 0): AsyncGenerator<FoundFile> {
    const blocks = blocksOf(chunks, BLOCK);
    try {
      const { first = Buffer.alloc(0), all } = await peek(blocks);
      const packing = packingOf(first);
      if (packing === "gzip" && layers < 3)
        return yield* this.readPacked(
          path.replace(/\.gz$/, ""),
          this.meter.unpacked(inflate(all, "gzip")),
          layers + 1,
        );
      if (isWarc(first)) return yield* warcFiles(all);
      if (packing === "tar" && layers < 2) return yield* this.readMembers(tarMembers(all));
      if (packing === "zip" && layers === 0) return yield* this.readMembers(this.zipMembers());
      const binary = describeBinary(first);
      if (packing || binary)
        throw new FileFault(`This file is ${binary ?? "packed too many times"}. ${EXPECTED_SITE}`);
      yield* filesIn(this.originOf(path), await collect(all));
    } finally {
      await blocks.return();
    }
  }

  private async *zipMembers(): AsyncGenerator<Member> {
    for await (const entry of (await openZip(this.meter.source)).entries) {
      const { path, chunks } = memberOf(entry);
      if (!path.endsWith("/")) yield { path, chunks: this.meter.unpacked(chunks) };
    }
  }

  private async *readMembers(members: AsyncIterable<Member>): AsyncGenerator<FoundFile> {
    for await (const member of members) {
      if (!isLitter(member.path)) yield* this.orBroken(member.path, this.readMember(member));
    }
  }

  /** An archive inside a mirror is a download that the site offered, so only WARC files are opened. */
  async *readMember({ path, chunks }: Member): AsyncGenerator<FoundFile> {
    if (/\.warc(\.gz)?$/i.test(path)) return yield* this.readPacked(path, chunks, 2);
    yield* filesIn(this.originOf(path), await collect(chunks));
  }
}

/** The files of a mirror in a zip or tar, of a WARC or WACZ, or one page. The same bytes give the same files. */
export function findSiteFiles(source: ByteSource, options: SiteOptions): AsyncGenerator<FoundFile> {
  const reader = new SiteReader(source, options);
  return reader.orBroken(source.name, reader.readPacked(source.name), true);
}

export async function* readSite(source: ByteSource, options: SiteOptions): AsyncGenerator<SiteFile> {
  for await (const file of findSiteFiles(source, options)) yield readFound(file);
}

/** One file of a folder. The source's name is its path within that folder. */
export async function* readSiteMember(source: ByteSource, options: SiteOptions): AsyncGenerator<SiteFile> {
  if (/\.wacz$/i.test(source.name)) return yield* readSite(source, options);
  const reader = new SiteReader(source, options);
  const member = { path: source.name, chunks: source.read(0, source.size) };
  for await (const file of reader.orBroken(source.name, reader.readMember(member), true))
    yield readFound(file);
}

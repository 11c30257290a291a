import { LIMITS } from "@/lib/core/format/limits";
import { blocksOf, peek } from "./blocks";
import { decodeText } from "./decode-text";
import { FileFault, SourceFault } from "./file-fault";
import { inflate } from "./inflate";
import { Meter } from "./meter";
import { openZip } from "./open-zip";
import { readText } from "./read-text";
import {
  describeBinary,
  describeOfficeFile,
  describeText,
  isLitter,
  isManifest,
  isNamedAsExport,
  packingOf,
} from "./recognise";
import { spooledSource } from "./sources";
import { tarMembers } from "./tar-members";
import type { ByteSource, Chunks, Member, ReadItem, ReadOptions } from "./types";
import { EXPECTED } from "./wording";
import { memberOf } from "./zip-entry";

const BLOCK = 256 * 1024;
/** How much text, at least, a file is recognised by. */
const HEAD = 32 * 1024;

/** The source itself, or a file that some layers of packing within it hold. */
interface Entry {
  file: string;
  chunks: Chunks;
  layers: number;
  /** It was packed with others, and may be a README or a picture rather than an export. */
  member: boolean;
  readOther: ReadOptions["readOther"];
  /** Shared by all entries of a source. Another system's file gives its documents only later. */
  found: { other: boolean };
}

type Items = AsyncGenerator<ReadItem[], void>;

/**
 * Every record of a file, found by its content, in groups of any size. The same bytes always give the same
 * items in the same order. A fault in the file becomes an item; only an error from the source is thrown.
 */
export async function* readSource(source: ByteSource, options: ReadOptions = {}): Items {
  const meter = new Meter(source, options.onBytes);
  const entry = {
    file: source.name,
    chunks: meter.read(),
    layers: 0,
    member: options.member ?? false,
    readOther: options.readOther,
    found: { other: false },
  };
  for await (const items of readOrRefuse(entry, meter)) if (items.length) yield items;
  options.onBytes?.(source.size);
}

async function* readOrRefuse(entry: Entry, meter: Meter): Items {
  try {
    yield* readEntry(entry, meter);
  } catch (error) {
    if (!(error instanceof FileFault) || (error instanceof SourceFault && entry.layers)) throw error;
    if (error.told) return;
    error.told = true;
    const line = error instanceof SourceFault ? 1 : (error.line ?? 1);
    yield [{ type: "refused", file: entry.file, line, reason: error.message }];
  }
}

async function* readEntry(entry: Entry, meter: Meter): Items {
  const blocks = blocksOf(entry.chunks, BLOCK);
  try {
    const { first, all } = await peek(blocks);
    if (!first) return yield [turnAway(entry, "empty")];
    const packing = packingOf(first);
    if (packing && entry.layers >= LIMITS.packingDepth) {
      throw new FileFault(`It is packed in more than the limit of ${LIMITS.packingDepth} layers.`);
    }
    const layers = entry.layers + 1;
    if (packing === "gzip") {
      return yield* readEntry({ ...entry, chunks: meter.unpacked(inflate(all, "gzip")), layers }, meter);
    }
    if (packing === "tar") return yield* readMembers(entry, tarMembers(all), meter);
    if (packing === "zip") return yield* readZip({ ...entry, chunks: all }, meter);
    const binary = describeBinary(first);
    if (binary) return yield [turnAway(entry, binary)];
    yield* readPlain(entry, all);
  } finally {
    await blocks.return();
  }
}

async function* readPlain(entry: Entry, blocks: AsyncIterable<Buffer>): Items {
  const { first = [], all } = await peek(decodeText(blocks));
  const head = first.reduce((start, { text }) => (start.length < HEAD ? start + text : start), "");
  const other = entry.readOther?.(entry.file, head, all);
  if (other) {
    entry.found.other = true;
    return yield* other;
  }
  // Past its first block, a file that begins with nothing but blank lines may still hold anything.
  const mayGoOn = head.length >= HEAD && !head.trim();
  const kind = mayGoOn ? undefined : describeText(head, !entry.member || isNamedAsExport(entry.file));
  if (kind) return yield [turnAway(entry, kind)];
  if (entry.member && isManifest(entry.file, head)) return yield [skip(entry, "a manifest")];
  if ((yield* readText(entry.file, all)) === 0) yield [turnAway(entry, "empty of documents")];
}

async function* readZip(entry: Entry, meter: Meter): Items {
  const spooled = entry.layers ? await spooledSource(entry.file, entry.chunks) : undefined;
  try {
    const zip = await openZip(spooled ?? meter.source);
    const office = describeOfficeFile(zip.firstPaths);
    if (office) return yield [turnAway(entry, office)];
    async function* members(): AsyncGenerator<Member> {
      for await (const packed of zip.entries) {
        const { path, chunks } = memberOf(packed);
        if (path.endsWith("/")) continue;
        meter.expect(packed.size);
        yield { path, chunks: meter.unpacked(chunks) };
      }
    }
    yield* readMembers(entry, members(), meter);
  } finally {
    await spooled?.close();
  }
}

async function* readMembers(archive: Entry, members: AsyncIterable<Member>, meter: Meter): Items {
  let heldExport = false;
  for await (const { path, chunks } of members) {
    if (isLitter(path)) continue;
    const file = `${archive.file}/${path.replace(/^(\.?\/)+/, "").slice(-500)}`;
    for await (const items of readOrRefuse(
      { ...archive, file, chunks, layers: archive.layers + 1, member: true },
      meter,
    )) {
      heldExport ||= items.some(({ type }) => type !== "note");
      yield items;
    }
  }
  if (!heldExport && !archive.found.other) yield [turnAway(archive, "an archive without any documents")];
}

function skip({ file }: Entry, kind: string): ReadItem {
  return { type: "note", file, line: 1, message: `This file was skipped: it is ${kind}.` };
}

/** A stray file among others is only noted, unless it may well hold documents that would then be missed. */
function turnAway(entry: Entry, kind: string): ReadItem {
  const missed = isNamedAsExport(entry.file) ? kind !== "empty of documents" : kind.endsWith(" archive");
  if (entry.member && !missed) return skip(entry, kind);
  return { type: "refused", file: entry.file, line: 1, reason: `This file is ${kind}. ${EXPECTED}` };
}

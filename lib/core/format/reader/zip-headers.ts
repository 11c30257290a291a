import yauzl, { type ExtraField } from "yauzl";
import { FileFault } from "./file-fault";
import type { ByteSource, Chunks } from "./types";
import type { ZipEntry } from "./zip-entry";

const HEADER = Buffer.from("PK\x03\x04");
const HEADER_LENGTH = 30;
/** A packer that streams writes the checksum and sizes after the file, in a trailer. */
const HAS_TRAILER = 8;
const TRAILER = Buffer.from("PK\x07\x08");
const TRAILER_LENGTH = 16;
const ZIP64 = 1;
const STEP = 64 * 1024;

interface Extent extends Pick<ZipEntry, "checksum" | "packedSize" | "size"> {
  /** Where the next file's header is due. */
  next: number;
}

/**
 * The files of a zip that has lost its index, by the header before each. It always ends in a fault,
 * since only the index could say that no file is missing.
 */
export async function* entriesByHeaders(source: ByteSource): AsyncGenerator<ZipEntry, void> {
  const fault = new FileFault(
    "The zip archive is cut off or damaged, so the rest may be missing. Copy or pack it again.",
  );
  async function* packed(start: number, end: number): Chunks {
    yield* source.read(start, Math.min(end, source.size));
    if (end > source.size) throw fault;
  }

  for (let at = 0; ;) {
    const header = await bytesAt(source, at, HEADER_LENGTH);
    if (header.length < HEADER_LENGTH || !opensFile(header)) throw fault;
    const flags = header.readUInt16LE(6);
    const nameLength = header.readUInt16LE(26);
    const start = at + HEADER_LENGTH + nameLength + header.readUInt16LE(28);
    if (start > source.size) throw fault;
    const rest = await bytesAt(source, at + HEADER_LENGTH, start - at - HEADER_LENGTH);
    const extraFields = extraFieldsOf(rest.subarray(nameLength));
    const { checksum, packedSize, size, next } =
      flags & HAS_TRAILER ? await extentByTrailer(source, start) : extentByHeader(header, extraFields, start);
    yield {
      flags,
      method: header.readUInt16LE(8),
      name: rest.subarray(0, nameLength),
      extraFields,
      checksum,
      packedSize,
      size,
      packed: packed(start, start + packedSize),
    };
    at = next;
  }
}

const opensFile = (bytes: Buffer): boolean => HEADER.equals(bytes.subarray(0, HEADER.length));

async function bytesAt(source: ByteSource, start: number, length: number): Promise<Buffer> {
  const parts: Uint8Array[] = [];
  if (start < source.size) for await (const part of source.read(start, start + length)) parts.push(part);
  return Buffer.concat(parts);
}

function extraFieldsOf(bytes: Buffer): ExtraField[] {
  try {
    return yauzl.parseExtraFields(bytes);
  } catch {
    // Some packers pad here.
    return [];
  }
}

function extentByHeader(header: Buffer, extraFields: ExtraField[], start: number): Extent {
  const wide = extraFields.find(({ id, data }) => id === ZIP64 && data.length >= 16)?.data;
  const packedSize = wide ? Number(wide.readBigUInt64LE(8)) : header.readUInt32LE(18);
  const size = wide ? Number(wide.readBigUInt64LE(0)) : header.readUInt32LE(22);
  return { checksum: header.readUInt32LE(14), packedSize, size, next: start + packedSize };
}

/** The file's own bytes may look like a trailer, but only the true one gives its own distance as the size. */
async function extentByTrailer(source: ByteSource, start: number): Promise<Extent> {
  for (let from = start; from < source.size; from += STEP) {
    const bytes = await bytesAt(source, from, STEP + TRAILER_LENGTH + HEADER.length);
    for (let at = -1; (at = bytes.indexOf(TRAILER, at + 1)) >= 0 && at < STEP;) {
      const packedSize = from + at - start;
      if (at + 12 > bytes.length || bytes.readUInt32LE(at + 8) !== packedSize % 2 ** 32) continue;
      // In zip64, each of the two sizes takes four bytes more.
      const length = TRAILER_LENGTH + (opensFile(bytes.subarray(at + TRAILER_LENGTH)) ? 0 : 8);
      return { checksum: bytes.readUInt32LE(at + 4), packedSize, size: 0, next: from + at + length };
    }
  }
  return { checksum: 0, packedSize: Infinity, size: 0, next: Infinity };
}

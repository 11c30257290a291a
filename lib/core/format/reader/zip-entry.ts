import { crc32 } from "node:zlib";
import yauzl, { type ExtraField } from "yauzl";
import { FileFault } from "./file-fault";
import { inflateMember } from "./inflate";
import type { Chunks, Member } from "./types";

/** What the index, or else the header before a file, says of it. */
export interface ZipEntry {
  flags: number;
  method: number;
  name: Buffer;
  extraFields: ExtraField[];
  checksum: number;
  packedSize: number;
  size: number;
  packed: Chunks;
}

const STORED = 0;
const DEFLATED = 8;
const ENCRYPTED = 1;

export function pathOf({ flags, name, extraFields }: ZipEntry): string {
  // Most packers write UTF-8 names without setting the flag that says so.
  const text = name.toString();
  if (!text.includes("\ufffd")) return text.replaceAll("\\", "/");
  return yauzl.getFileNameLowLevel(flags, name, extraFields, false);
}

export const memberOf = (entry: ZipEntry): Member => ({ path: pathOf(entry), chunks: unpack(entry) });

async function* unpack({ flags, method, checksum, packed, packedSize }: ZipEntry): Chunks {
  if (flags & ENCRYPTED) throw new FileFault("It is protected by a password. Pack it again without one.");
  if (method !== STORED && method !== DEFLATED) {
    throw new FileFault(
      `It is packed with zip method ${method}, which cannot be read. Pack it again with Deflate, or as tar.gz.`,
    );
  }
  let found = 0;
  for await (const chunk of method === STORED ? packed : inflateMember(packed, packedSize)) {
    found = crc32(chunk, found);
    yield chunk;
  }
  if (found !== checksum) {
    throw new FileFault(
      "Its checksum is wrong, so what was read may be damaged. Copy or pack the zip again.",
    );
  }
}

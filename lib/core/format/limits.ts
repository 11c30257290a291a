const MB = 1024 * 1024;

/** These are well above real use. When input exceeds one, the error names that limit. */
export const LIMITS = {
  uploadBytes: 4096 * MB,
  unpackedBytes: 16_384 * MB,
  /** A file may always unpack to `unpackedAllowance`, and past that to so many times its own size. */
  unpackedRatio: 500,
  unpackedAllowance: 256 * MB,
  /** Layers of packing: a tar.gz inside a zip has three. */
  packingDepth: 6,
  /** After so many unreadable records in a row, a file is evidently something else. */
  brokenInARow: 10_000,
  documentBytes: 16 * MB,
  jsonDepth: 200,
  htmlDepth: 200,
  /** Ids are indexed, and an index entry has a size limit. */
  idLength: 400,
} as const;

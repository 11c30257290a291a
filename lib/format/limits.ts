const MB = 1024 * 1024;

/** Well above real use. Past one, the refusal names it. */
export const LIMITS = {
  uploadBytes: 4096 * MB,
  unpackedBytes: 16_384 * MB,
  documentBytes: 16 * MB,
  jsonDepth: 200,
  htmlDepth: 200,
  /** Ids are indexed, and an index entry has a size limit. */
  idLength: 400,
} as const;

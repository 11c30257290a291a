import type { ByteSource } from "@/lib/format/reader/types";
import { pool } from "@/lib/server/db/client";

export const CHUNK_BYTES = 1024 * 1024;

/** A batch's uploaded bytes, read back from the database. */
export function uploadSource(batch: { id: string; name: string; size: bigint }): ByteSource {
  // A zip is read in many small ranges, mostly from the chunk that was read last.
  let latest: { position: number; bytes: Buffer } | undefined;

  async function chunkAt(position: number): Promise<Buffer> {
    if (latest?.position === position) return latest.bytes;
    const { rows } = await pool().query<{ bytes: Buffer }>(
      "SELECT bytes FROM upload_chunk WHERE batch_id = $1 AND position = $2",
      [batch.id, position],
    );
    if (!rows[0]) throw new Error(`Part ${position} of the upload of batch ${batch.id} is missing.`);
    latest = { position, bytes: rows[0].bytes };
    return latest.bytes;
  }

  const size = Number(batch.size);
  return {
    name: batch.name,
    size,
    async *read(start, end) {
      const stop = Math.min(end, size);
      for (let offset = start; offset < stop;) {
        const position = Math.floor(offset / CHUNK_BYTES);
        const base = position * CHUNK_BYTES;
        yield (await chunkAt(position)).subarray(offset - base, stop - base);
        offset = base + CHUNK_BYTES;
      }
    },
  };
}

import { escapeLiteral } from "pg";
import { to as copyTo } from "pg-copy-streams";
import type { ByteSource } from "@/lib/core/format/reader/types";
import { pool } from "@/lib/server/platform/db/client";

export const CHUNK_BYTES = 1024 * 1024;

/** What binary COPY puts around the one field of its one row. */
const [LEADING, TRAILING] = [25, 2];

/** By COPY, because a query would send the bytes as hexadecimal text. */
async function readChunk(batchId: string, position: number): Promise<Buffer> {
  const client = await pool().connect();
  try {
    const chunk = `SELECT bytes FROM upload_chunk WHERE batch_id = ${escapeLiteral(batchId)} AND position = ${position}`;
    const bytes = Buffer.concat(await client.query(copyTo(`COPY (${chunk}) TO STDOUT BINARY`)).toArray());
    if (bytes.length < LEADING)
      throw new Error(`Part ${position} of the upload of batch ${batchId} is missing.`);
    client.release();
    return bytes.subarray(LEADING, -TRAILING);
  } catch (error) {
    client.release(true);
    throw error;
  }
}

/** A batch's uploaded bytes, read back from the database. */
export function uploadSource(batch: {
  id: string;
  name: string;
  fileName?: string | null;
  size: bigint;
}): ByteSource {
  // A zip is read in many small ranges, mostly from the chunk that was read last.
  let latest: { position: number; bytes: Buffer } | undefined;

  async function chunkAt(position: number): Promise<Buffer> {
    if (latest?.position === position) return latest.bytes;
    latest = { position, bytes: await readChunk(batch.id, position) };
    return latest.bytes;
  }

  const size = Number(batch.size);
  return {
    name: batch.fileName ?? batch.name,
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

import { createHash } from "node:crypto";
import { LIMITS } from "@/lib/core/format/limits";
import { Refusal } from "@/lib/server/platform/base/errors";
import { pool } from "@/lib/server/platform/db/client";
import { CHUNK_BYTES } from "./upload-source";
import { twoAtATime } from "@/lib/server/platform/jobs/shared-work";

type Bytes = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export interface Upload {
  name: string | undefined;
  bytes: Bytes;
  /** Where the client has said so, which lets too large an upload be refused at once. */
  declaredSize?: number;
}

export function assertWithinLimit(size: number): void {
  if (size <= LIMITS.uploadBytes) return;
  const limit = `${LIMITS.uploadBytes / 1024 ** 3} GB`;
  throw new Refusal("too_large", `The upload is past the limit of ${limit}. Compress it, or split it.`);
}

async function* evenChunks(bytes: Bytes): AsyncGenerator<Buffer> {
  let chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  let filled = 0;
  for await (const piece of bytes) {
    for (let taken = 0; taken < piece.length;) {
      const part = piece.subarray(taken, taken + CHUNK_BYTES - filled);
      chunk.set(part, filled);
      taken += part.length;
      filled += part.length;
      if (filled < CHUNK_BYTES) continue;
      yield chunk;
      [chunk, filled] = [Buffer.allocUnsafe(CHUNK_BYTES), 0];
    }
  }
  if (filled > 0) yield chunk.subarray(0, filled);
}

/** Each chunk commits by itself: a slow line must not hold a transaction open. */
export async function storeBytes(id: string, bytes: Bytes): Promise<{ size: number; sha256: string }> {
  const digest = createHash("sha256");
  let size = 0;
  await twoAtATime(evenChunks(bytes), async (chunk) => {
    const position = size / CHUNK_BYTES;
    assertWithinLimit((size += chunk.length));
    // The driver sends a buffer as it is, where Prisma would encode it.
    const insert = "INSERT INTO upload_chunk (batch_id, position, bytes) VALUES ($1, $2, $3)";
    digest.update(chunk);
    await pool().query(insert, [id, position, chunk]);
  });
  return { size, sha256: digest.digest("hex") };
}

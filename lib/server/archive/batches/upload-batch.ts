import { createHash, randomBytes } from "node:crypto";
import type { Actor } from "@/lib/api/roles";
import { LIMITS } from "@/lib/core/format/limits";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { db, pool, transaction } from "@/lib/server/platform/db/client";
import { overlap } from "@/lib/server/platform/db/overlap";
import { storable } from "@/lib/server/platform/db/storable";
import { Refusal } from "@/lib/server/platform/base/errors";
import { queueIngest } from "@/lib/server/archive/ingest/queue-ingest";
import { CHUNK_BYTES } from "@/lib/server/archive/ingest/upload-source";
import { counted } from "@/lib/server/platform/base/wording";
import { awaitLaterUploads, findSameUpload } from "./find-same-upload";

type Bytes = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export interface Upload {
  name: string | undefined;
  bytes: Bytes;
  /** Where the client has said so, which lets too large an upload be refused at once. */
  declaredSize?: number;
}

function assertWithinLimit(size: number): void {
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
async function storeBytes(id: string, bytes: Bytes): Promise<{ size: number; sha256: string }> {
  const digest = createHash("sha256");
  let size = 0;
  await overlap(evenChunks(bytes), async (chunk) => {
    const position = size / CHUNK_BYTES;
    assertWithinLimit((size += chunk.length));
    // The driver sends a buffer as it is, where Prisma would encode it.
    const insert = "INSERT INTO upload_chunk (batch_id, position, bytes) VALUES ($1, $2, $3)";
    digest.update(chunk);
    await pool().query(insert, [id, position, chunk]);
    return true;
  });
  return { size, sha256: digest.digest("hex") };
}

/** Keeps the bytes and queues their reading. The batch exists only once all of them have arrived. */
export async function uploadBatch(actor: Actor, upload: Upload): Promise<{ id: string; repeat: boolean }> {
  assertWithinLimit(upload.declaredSize ?? 0);
  const id = randomBytes(6).toString("hex");
  const name = storable(upload.name || `Upload of ${new Date().toISOString().slice(0, 10)}`);
  try {
    const { size, sha256 } = await storeBytes(id, upload.bytes);
    await awaitLaterUploads(sha256);
    return await transaction(async (tx) => {
      await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext(${sha256}))`;
      const same = await findSameUpload(tx, sha256);
      if (same) return { id: same, repeat: true };
      await tx.batch.create({
        data: { id, name, size, sha256, status: "ingesting", createdBy: actor.id, createdByName: actor.name },
      });
      const summary = `Uploaded “${name}” (${counted(size, "byte")})`;
      await recordAudit(tx, actor, { action: "batch.upload", summary, batchId: id, detail: { sha256 } });
      await queueIngest(tx, id);
      return { id, repeat: false };
    });
  } finally {
    if ((await db().batch.count({ where: { id } })) === 0)
      await db().uploadChunk.deleteMany({ where: { batchId: id } });
  }
}

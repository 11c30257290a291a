import { randomBytes } from "node:crypto";
import type { Actor } from "@/lib/api/roles";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { db, transaction } from "@/lib/server/platform/db/client";
import { storable } from "@/lib/server/platform/db/storable";
import { queueIngest } from "@/lib/server/archive/ingest/queue-ingest";
import { assertWithinLimit, storeBytes, type Upload } from "@/lib/server/archive/ingest/store-bytes";
import { counted } from "@/lib/server/platform/base/wording";
import { awaitLaterUploads, findSameUpload } from "./find-same-upload";
import { sourceChoices } from "./source-choices";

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
      const choices = JSON.stringify(await sourceChoices.read(tx));
      // Another system's export gives other documents when other things are taken from it.
      const otherwise = { id: same, sourceAccount: { not: null }, sourceChoices: { not: choices } };
      if (same && (await tx.batch.count({ where: otherwise })) === 0) return { id: same, repeat: true };
      await tx.batch.create({
        data: {
          id,
          name,
          size,
          sha256,
          sourceChoices: choices,
          status: "ingesting",
          createdBy: actor.id,
          createdByName: actor.name,
        },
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

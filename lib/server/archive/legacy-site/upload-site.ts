import { randomBytes } from "node:crypto";
import type { Actor } from "@/lib/api/roles";
import { assertWithinLimit, storeBytes, type Upload } from "@/lib/server/archive/ingest/store-bytes";
import { queueComparing } from "@/lib/server/archive/stored-checks/queue-comparing";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { counted } from "@/lib/server/platform/base/wording";
import { db, transaction } from "@/lib/server/platform/db/client";
import { storable } from "@/lib/server/platform/db/storable";
import { webUrl } from "@/lib/core/html/allowed-url";
import { openSite } from "./store/site-state";

/** Keeps the bytes and queues their reading. `url` is the address of their top folder. */
export async function uploadSite(
  actor: Actor,
  upload: Upload & { url?: string | null },
): Promise<{ id: string }> {
  assertWithinLimit(upload.declaredSize ?? 0);
  const id = `site-${randomBytes(6).toString("hex")}`;
  const name = storable(upload.name || `Upload of ${new Date().toISOString().slice(0, 10)}`);
  const url = webUrl(upload.url ?? "")?.href ?? null;
  try {
    const { size, sha256 } = await storeBytes(id, upload.bytes);
    await transaction(async (tx) => {
      await openSite(tx);
      await tx.savedUpload.create({
        data: { id, name, url, size, status: "reading", createdByName: actor.name },
      });
      const summary = `Added “${name}” to the saved site (${counted(size, "byte")})`;
      await recordAudit(tx, actor, { action: "site.upload", summary, detail: { sha256, url } });
      await queueComparing(tx);
    });
    return { id };
  } catch (error) {
    if ((await db().savedUpload.count({ where: { id } })) === 0)
      await db().uploadChunk.deleteMany({ where: { batchId: id } });
    throw error;
  }
}

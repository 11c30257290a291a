import type { Actor } from "@/lib/api/roles";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { queueComparing } from "@/lib/server/archive/stored-checks/queue-comparing";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { Refusal } from "@/lib/server/platform/base/errors";
import { db, transaction } from "@/lib/server/platform/db/client";

/** Marks one upload, or all, for removal. The job removes their files and compares again. */
export async function removeUploads(actor: Actor, id: string | undefined): Promise<void> {
  await transaction(async (tx) => {
    await lockChecking(tx);
    const removed = await tx.savedUpload.updateManyAndReturn({
      where: { id, status: { not: "removing" } },
      data: { status: "removing" },
    });
    if (removed.length === 0) {
      if (id !== undefined) throw new Refusal("not_found", "The saved site has no such upload.");
      return;
    }
    const summary =
      id === undefined ? "Removed the saved site" : `Removed “${removed[0]?.name}” from the saved site`;
    await recordAudit(tx, actor, { action: "site.remove", summary });
    await queueComparing(tx, { afresh: true });
  });
}

/** Each statement commits by itself, and can be repeated after a crash. */
export async function deleteUpload(id: string, signal: AbortSignal): Promise<void> {
  await db()
    .$executeRaw`DELETE FROM saved_key WHERE file_id IN (SELECT id FROM saved_file WHERE upload_id = ${id})`;
  for (let deleted = 1; deleted > 0; signal.throwIfAborted()) {
    deleted = await db().$executeRaw`
      DELETE FROM saved_file WHERE id = ANY(ARRAY(SELECT id FROM saved_file WHERE upload_id = ${id} LIMIT 2000))`;
  }
  await db().savedFetch.deleteMany({ where: { uploadId: id } });
  await db().uploadChunk.deleteMany({ where: { batchId: id } });
  await db().savedUpload.deleteMany({ where: { id } });
}

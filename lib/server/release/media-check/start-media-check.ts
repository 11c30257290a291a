import type { Actor } from "@/lib/api/roles";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { lockBatch } from "@/lib/server/archive/batch-state/lock-batch";
import { transaction } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { queueJob } from "@/lib/server/platform/jobs/job";
import { CHECK_MEDIA } from "./job-type";

/**
 * Starts a check of the media that the batch's documents carry, except those of excluded articles. If a check
 * is running already, it does nothing.
 */
export function startMediaCheck(actor: Actor, batchId: string): Promise<void> {
  return transaction(async (tx) => {
    await lockBatch(tx, batchId, ["in_review", "approved", "pushing", "pushed", "failed"], "update");
    if ((await tx.mediaCheck.count({ where: { batchId, endedAt: null } })) > 0) return;
    await tx.mediaCheck.deleteMany({ where: { batchId } });
    const { id } = await tx.mediaCheck.create({ data: { batchId } });
    await tx.$executeRaw`
      WITH d AS MATERIALIZED (SELECT id FROM document WHERE batch_id = ${batchId} AND state <> 'excluded')
      INSERT INTO media_result (check_id, key, verdict)
      SELECT ${id}::int, key, 'waiting' FROM (
        SELECT u.key FROM d JOIN usage u ON u.document_id = d.id WHERE u.role <> 'watched'
        UNION SELECT o.key FROM d JOIN shared_object o ON o.document_id = d.id
      ) used WHERE starts_with(key, 'media.')`;
    // One queue for all checks, so that two together do not double the rate.
    await queueJob(tx, CHECK_MEDIA, { checkId: id }, { queue: "media-check" });
    await recordAudit(tx, actor, { action: "media.check", summary: "Started a check of the media", batchId });
  });
}

export function stopMediaCheck(actor: Actor, batchId: string): Promise<void> {
  return transaction(async (tx) => {
    const { count } = await tx.mediaCheck.updateMany({
      where: { batchId, endedAt: null },
      data: { endedAt: new Date() },
    });
    if (count === 0) throw new Refusal("conflict", "No media check of this batch is running.");
    await recordAudit(tx, actor, {
      action: "media.stop",
      summary: "Stopped the check of the media",
      batchId,
    });
  });
}

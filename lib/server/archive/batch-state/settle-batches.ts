import type { Sql } from "@/lib/server/platform/db/bulk";

/**
 * Gives signed batches the status that follows from their pushes. It is `pushing` while any push is open.
 * Otherwise it is the result of the latest push of the present signature to the default target.
 * A batch that is signed only in part stays `in_review`, because the rest of it is.
 */
export async function settleBatches(tx: Sql, batchId?: string): Promise<void> {
  await tx.$executeRaw`
    UPDATE batch b SET status = CASE
      WHEN EXISTS (SELECT FROM push WHERE batch_id = b.id AND ended_at IS NULL) THEN 'pushing'
      ELSE coalesce((
        SELECT CASE
          WHEN p.failed > 0 THEN 'failed'
          WHEN p.already + p.delivered + p.changed + p.withheld >= p.documents THEN 'pushed' END
        FROM push p JOIN target t ON t.id = p.target_id AND t.is_default
        WHERE p.batch_id = b.id AND p.signature_id = b.signature_id ORDER BY p.id DESC LIMIT 1
      ), 'approved') END::batch_status
    WHERE b.signature_id IS NOT NULL AND b.status IN ('approved', 'pushing', 'pushed', 'failed')
      AND b.id = coalesce(${batchId ?? null}::text, b.id)`;
}

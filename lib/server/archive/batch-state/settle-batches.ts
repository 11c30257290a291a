import type { Sql } from "@/lib/server/platform/db/bulk";

/**
 * Gives signed batches the status that their pushes call for: `pushing` while any is open,
 * and otherwise what the latest push of this signature to the default target came to.
 */
export async function settleBatches(tx: Sql, batchId?: string): Promise<void> {
  await tx.$executeRaw`
    UPDATE batch b SET status = CASE
      WHEN EXISTS (SELECT FROM push WHERE batch_id = b.id AND ended_at IS NULL) THEN 'pushing'
      ELSE coalesce((
        SELECT CASE
          WHEN p.failed > 0 THEN 'failed'
          WHEN p.already + p.delivered + p.changed >= p.documents THEN 'pushed' END
        FROM push p JOIN target t ON t.id = p.target_id AND t.is_default
        WHERE p.batch_id = b.id AND p.signature_id = b.signature_id ORDER BY p.id DESC LIMIT 1
      ), 'approved') END::batch_status
    WHERE b.signature_id IS NOT NULL AND b.status IN ('approved', 'pushing', 'pushed', 'failed')
      AND b.id = coalesce(${batchId ?? null}::text, b.id)`;
}

import { FIXES_LISTED, type Fix } from "@/lib/api/fixes";
import { db, Prisma } from "@/lib/server/platform/db/client";
import { SAFE } from "./plan-fix";

/** Edits are counted apart, or a day of them would push out the fixes, which can be undone nowhere else. */
export async function listFixes(batchId: string | undefined): Promise<Fix[]> {
  const reached = batchId ? Prisma.sql`r.batch_id = ${batchId}` : Prisma.sql`true`;
  const rows = await db().$queryRaw<(Omit<Fix, "createdAt"> & { createdAt: Date })[]>`
    SELECT f.id, f.label, f.cause, f.batch_id AS "batchId", f.saved, f.actor_name AS "actorName",
      f.created_at AS "createdAt", f.undone_at IS NOT NULL AS undone,
      (f.cause IS NOT NULL OR f.kind = ${SAFE}) AS savable,
      (SELECT coalesce(sum(documents), 0)::int FROM fix_reach r WHERE r.fix_id = f.id AND ${reached}) AS documents
    FROM fix f
    WHERE f.saved OR f.id IN (
      SELECT id FROM (
        SELECT id, row_number() OVER (PARTITION BY cause IS NOT NULL OR kind = ${SAFE} ORDER BY id DESC) AS place
        FROM fix WHERE batch_id = ${batchId ?? null} OR id IN (SELECT fix_id FROM fix_reach r WHERE ${reached})
      ) ranked WHERE place <= ${FIXES_LISTED})
    ORDER BY f.id DESC`;
  return rows.map((row) => ({ ...row, createdAt: row.createdAt.toISOString() }));
}

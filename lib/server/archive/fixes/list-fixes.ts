import { FIXES_LISTED, type Fix } from "@/lib/api/fixes";
import { db, Prisma } from "@/lib/server/platform/db/client";
import { SAVABLE } from "./savable";

/** Edits and fixes each have their own limit. Otherwise many edits would hide a fix, and only this list can undo it. */
export async function listFixes(batchId: string | undefined): Promise<Fix[]> {
  const reached = batchId ? Prisma.sql`r.batch_id = ${batchId}` : Prisma.sql`true`;
  const rows = await db().$queryRaw<(Omit<Fix, "createdAt"> & { createdAt: Date })[]>`
    SELECT f.id, f.label, f.cause, f.batch_id AS "batchId", f.saved, f.actor_name AS "actorName",
      f.created_at AS "createdAt", f.undone_at IS NOT NULL AS undone,
      ${SAVABLE} AS savable,
      (SELECT coalesce(sum(documents), 0)::int FROM fix_reach r WHERE r.fix_id = f.id AND ${reached}) AS documents
    FROM fix f
    WHERE f.saved OR f.id IN (
      SELECT id FROM (
        SELECT id, row_number() OVER (PARTITION BY ${SAVABLE} ORDER BY id DESC) AS recency
        FROM fix f WHERE batch_id = ${batchId ?? null} OR id IN (SELECT fix_id FROM fix_reach r WHERE ${reached})
      ) ranked WHERE recency <= ${FIXES_LISTED})
    ORDER BY f.id DESC`;
  return rows.map((row) => ({ ...row, createdAt: row.createdAt.toISOString() }));
}

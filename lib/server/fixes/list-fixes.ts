import type { Fix } from "@/lib/api/fixes";
import { db, Prisma } from "@/lib/server/db/client";
import { SAFE } from "./plan-fix";

export async function listFixes(batchId: string | undefined): Promise<Fix[]> {
  const reached = batchId ? Prisma.sql`r.batch_id = ${batchId}` : Prisma.sql`true`;
  const rows = await db().$queryRaw<(Omit<Fix, "createdAt"> & { createdAt: Date })[]>`
    SELECT f.id, f.label, f.cause, f.batch_id AS "batchId", f.saved, f.actor_name AS "actorName",
      f.created_at AS "createdAt", f.undone_at IS NOT NULL AS undone,
      (f.cause IS NOT NULL OR f.kind = ${SAFE}) AS savable,
      (SELECT coalesce(sum(documents), 0)::int FROM fix_reach r WHERE r.fix_id = f.id AND ${reached}) AS documents
    FROM fix f
    WHERE f.saved OR f.id IN (
      SELECT id FROM fix WHERE batch_id = ${batchId ?? null} OR id IN (SELECT fix_id FROM fix_reach r WHERE ${reached})
      ORDER BY id DESC LIMIT 200)
    ORDER BY f.id DESC`;
  return rows.map((row) => ({ ...row, createdAt: row.createdAt.toISOString() }));
}

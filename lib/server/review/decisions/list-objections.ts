import type { Objection } from "@/lib/api/decisions";
import { LIVE } from "@/lib/server/archive/documents/filter-sql";
import type { Sql } from "@/lib/server/platform/db/bulk";
import type { Prisma } from "@/lib/server/platform/db/client";

const MOST = 100;

/** Who objected to the documents that match a condition on `document d`, and why. The widest come first. */
export async function listObjections(tx: Sql, selection: Prisma.Sql): Promise<Objection[]> {
  const rows = await tx.$queryRaw<(Omit<Objection, "createdAt"> & { createdAt: Date })[]>`
    SELECT m.verdict, m.actor_name AS "actorName", m.comment, max(m.created_at) AS "createdAt",
      count(*)::int AS documents, min(d.title) AS title
    FROM document d JOIN decision m ON m.id = d.decision_id
    WHERE d.state IN ('excluded', 'changes_requested') AND ${LIVE} AND ${selection}
    GROUP BY 1, 2, 3 ORDER BY m.verdict DESC, 5 DESC, 4 DESC LIMIT ${MOST}`;
  return rows.map((row) => ({ ...row, createdAt: row.createdAt.toISOString() }));
}

import type { DocumentFilter } from "@/lib/api/documents";
import type { Actor } from "@/lib/api/roles";
import { db } from "@/lib/server/platform/db/client";
import { filterSql, LIVE } from "./filter-sql";

/** What a decision or an assignment by this filter would reach. */
export async function countDocuments(
  actor: Actor,
  filter: DocumentFilter,
): Promise<{ total: number; blocked: number }> {
  const [row] = await db().$queryRaw<{ total: number; blocked: number }[]>`
    SELECT count(*)::int AS total, (count(*) FILTER (WHERE d.blocked))::int AS blocked
    FROM document d WHERE ${await filterSql(filter, actor)} AND ${LIVE}`;
  return row ?? { total: 0, blocked: 0 };
}

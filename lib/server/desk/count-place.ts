import type { DocumentFilter } from "@/lib/api/documents";
import type { Actor } from "@/lib/api/roles";
import { db } from "@/lib/server/db/client";
import { filterSql } from "@/lib/server/documents/filter-sql";

export async function countPlace(
  actor: Actor,
  id: number,
  filter: DocumentFilter,
): Promise<{ before: number; after: number }> {
  const [place] = await db().$queryRaw<{ before: number; after: number }[]>`
    SELECT count(*) FILTER (WHERE d.id < ${id})::int AS before, count(*) FILTER (WHERE d.id > ${id})::int AS after
    FROM document d WHERE ${await filterSql(filter, actor)}`;
  return place ?? { before: 0, after: 0 };
}

import { Prisma } from "@/lib/server/platform/db/client";

/**
 * Pages through `finding f`. `select` orders by `f.document_id, f.position` and sets a limit; it is given
 * the condition that starts the page, and the first document's id for any table that it joins.
 */
export async function* findingPages<Row extends { id: number; position: number }>(
  select: (onward: Prisma.Sql, firstId: number) => Promise<Row[]>,
): AsyncGenerator<Row[]> {
  for (let after = { id: 0, position: 0 }; ;) {
    const { id, position } = after;
    // The first comparison is the one that an index which begins with the cause can use.
    const onward = Prisma.sql`f.document_id >= ${id} AND (f.document_id, f.position) > (${id}, ${position})`;
    const rows = await select(onward, id);
    const last = rows.at(-1);
    if (!last) return;
    after = last;
    yield rows;
  }
}

import { articleKey } from "@/lib/format/keys";
import { db, Prisma } from "@/lib/server/db/client";
import { idToken, queryTokens } from "./words";

/** Gives a condition on `document d`, for a range of ids: it has all the query's words, or the query is its id. */
export async function prepareSearch(
  query: string,
  alone: boolean,
): Promise<(between: Prisma.Sql) => Prisma.Sql> {
  // Exact ids are found before the batch is indexed, too.
  const named = await db().$queryRaw<{ id: number }[]>`
    SELECT id FROM document WHERE key = ${articleKey(query)} OR legacy_id = ${query}
    UNION SELECT document_id FROM search_entry WHERE words @> ${`{${idToken(query)}}`}::text::bigint[]`;
  const ids = named.map(({ id }) => id);
  const words = queryTokens(query);
  if (words.length === 0) return () => Prisma.sql`d.id = ANY(${ids}::int[])`;

  return (between) => {
    const worded = Prisma.sql`
      SELECT document_id FROM search_entry WHERE words @> ${`{${words.join(",")}}`}::bigint[] AND document_id ${between}`;
    // With nothing else to narrow it, the word index leads; the planner would often read every entry instead.
    if (alone) return Prisma.sql`d.id = ANY(ARRAY(${worded}) || ${ids}::int[])`;
    if (ids.length === 0) return Prisma.sql`d.id IN (${worded})`;
    return Prisma.sql`d.id IN (${worded} UNION ALL SELECT id FROM document WHERE id = ANY(${ids}::int[]))`;
  };
}

export async function isSearchPending(batchId: string | undefined): Promise<boolean> {
  const where = { id: batchId, searchable: false, status: { not: "withdrawn" } };
  return (await db().batch.count({ where })) > 0;
}

import { articleKey } from "@/lib/format/keys";
import { db, Prisma } from "@/lib/server/db/client";
import { idToken, queryTokens } from "./words";

/** A condition on `document d`: it has all the words of the query, or the query is one of its ids. */
export async function searchSql(query: string): Promise<Prisma.Sql> {
  // Exact ids are found before the batch is indexed, too.
  const named = await db().$queryRaw<{ id: number }[]>`
    SELECT id FROM document WHERE key = ${articleKey(query)} OR legacy_id = ${query}
    UNION SELECT document_id FROM search_entry WHERE words @> ${`{${idToken(query)}}`}::text::bigint[]`;
  const ids = named.map(({ id }) => id);
  const words = queryTokens(query);
  if (words.length === 0) return Prisma.sql`d.id = ANY(${ids}::int[])`;

  const worded = Prisma.sql`SELECT document_id FROM search_entry WHERE words @> ${`{${words.join(",")}}`}::bigint[]`;
  if (ids.length === 0) return Prisma.sql`d.id IN (${worded})`;
  return Prisma.sql`d.id IN (${worded} UNION ALL SELECT id FROM document WHERE id = ANY(${ids}::int[]))`;
}

export async function isSearchPending(batchId: string | undefined): Promise<boolean> {
  const where = { id: batchId, searchable: false, status: { not: "withdrawn" } };
  return (await db().batch.count({ where })) > 0;
}

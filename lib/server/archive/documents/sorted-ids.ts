import type { ListSort } from "@/lib/api/documents";
import { db, Prisma } from "@/lib/server/platform/db/client";

const { sql } = Prisma;

const TITLE = sql`title_order(d.title) COLLATE "C"`;
const PUBLISHED = sql`d.published_at`;

/** The stretches of an index that lie beyond a document, nearest first. Undated articles count as the oldest. */
async function stretchesBeyond(byTitle: boolean, from: number, rising: boolean): Promise<Prisma.Sql[]> {
  const [start] = await db().$queryRaw<{ dated: boolean }[]>`
    SELECT published_at IS NOT NULL AS dated FROM document WHERE id = ${from}`;
  const key = byTitle ? TITLE : PUBLISHED;
  const past = Prisma.raw(rising ? ">" : "<");
  const beyond = sql`(${key}, d.id) ${past} ((SELECT ${key} FROM document d WHERE id = ${from}), ${from}::int)`;
  if (byTitle) return [start ? beyond : sql`true`];
  const [undated, dated] = [sql`d.published_at IS NULL`, sql`d.published_at IS NOT NULL`];
  if (!start) return rising ? [undated, dated] : [dated, undated];
  if (start.dated) return rising ? [beyond] : [beyond, undated];
  const rest = sql`${undated} AND d.id ${past} ${from}`;
  return rising ? [rest, dated] : [rest];
}

/** Up to `limit` ids that meet the condition and lie beyond the document `from`. If there is none such, from the end. */
export async function sortedIds(
  condition: Prisma.Sql,
  sort: ListSort,
  from: number,
  forward: boolean,
  limit: number,
): Promise<number[]> {
  const [byTitle, rising] = [sort.endsWith("title"), forward !== sort.startsWith("-")];
  const direction = Prisma.raw(rising ? "ASC" : "DESC");
  const ids: number[] = [];
  for (const stretch of await stretchesBeyond(byTitle, from, rising)) {
    if (ids.length === limit) break;
    const rows = await db().$queryRaw<{ id: number }[]>`
      SELECT d.id FROM document d WHERE ${condition} AND ${stretch}
      ORDER BY ${byTitle ? TITLE : PUBLISHED} ${direction}, d.id ${direction} LIMIT ${limit - ids.length}`;
    ids.push(...rows.map(({ id }) => id));
  }
  return ids;
}

import type { DocumentFilter, listDocuments as endpoint } from "@/lib/api/documents";
import type { Parsed, Reply } from "@/lib/api/endpoint";
import type { Actor } from "@/lib/api/roles";
import { db, Prisma } from "@/lib/server/db/client";
import { isSearchPending } from "@/lib/server/search/search-sql";
import { documentRows } from "./document-rows";
import { filterSql, tallySql } from "./filter-sql";

/** Where no tally gives the total, counting stops here and the list says "more than". */
const COUNT_LIMIT = 1000;
const TALLIED = ["batch", "kind", "state", "novelty", "year"];

const usesOnly = (filter: DocumentFilter, parts: string[]): boolean =>
  Object.entries(filter).every(([part, value]) => !value || parts.includes(part));

async function talliedTotal(filter: DocumentFilter): Promise<number | undefined> {
  const { batch, cause, year } = filter;
  const source = usesOnly(filter, TALLIED)
    ? Prisma.sql`state_tally d WHERE ${await tallySql(filter)}`
    : usesOnly(filter, ["batch", "cause", "year"]) &&
      Prisma.sql`cause_tally WHERE cause = ${cause} AND batch_id = coalesce(${batch || null}, batch_id)
        AND (${year ?? null}::int IS NULL OR year = ${year ?? null}::int)`;
  if (!source) return undefined;
  const [row] = await db().$queryRaw<{ total: number }[]>`
    SELECT coalesce(sum(documents), 0)::int AS total FROM ${source}`;
  return row?.total;
}

/** Up to `limit` matching ids beyond `from`, nearest first. */
async function idsBeyond(
  condition: Prisma.Sql,
  from: number,
  forward: boolean,
  limit: number,
): Promise<number[]> {
  const rows = await db().$queryRaw<{ id: number }[]>`
    SELECT d.id FROM document d WHERE ${condition} AND d.id ${Prisma.raw(forward ? ">" : "<")} ${from}
    ORDER BY d.id ${Prisma.raw(forward ? "ASC" : "DESC")} LIMIT ${limit}`;
  return rows.map(({ id }) => id);
}

export async function listDocuments(
  actor: Actor,
  { after, before, limit, ...filter }: Parsed<typeof endpoint>["query"],
): Promise<Reply<typeof endpoint>> {
  const [condition, tallied] = await Promise.all([filterSql(filter, actor), talliedTotal(filter)]);
  const forward = before === undefined;
  const cursor = before ?? after;
  // Without a tally, one scan from the start gives both the count and, for the early pages, the page.
  const head = tallied === undefined ? await idsBeyond(condition, 0, true, COUNT_LIMIT + 1) : [];
  const headIsAll = tallied === undefined ? head.length <= COUNT_LIMIT : tallied === 0;

  let ids = forward ? head.filter((id) => id > (cursor ?? 0)) : head.filter((id) => id < before).reverse();
  if (!headIsAll && !(forward && ids.length > limit)) {
    ids = await idsBeyond(condition, cursor ?? 0, forward, limit + 1);
  }
  const more = ids.length > limit;
  const documents = await documentRows(ids.slice(0, limit));
  const [first, last] = [documents[0]?.id ?? null, documents.at(-1)?.id ?? null];
  return {
    documents,
    total: tallied ?? Math.min(head.length, COUNT_LIMIT),
    totalIsExact: tallied !== undefined || headIsAll,
    next: forward && !more ? null : last,
    previous: (forward ? cursor === undefined : !more) ? null : first,
    searchPending: !!filter.q && (await isSearchPending(filter.batch)),
  };
}

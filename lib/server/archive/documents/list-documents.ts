import type { listDocuments as endpoint } from "@/lib/api/documents";
import type { Parsed, Reply } from "@/lib/api/endpoint";
import type { Actor } from "@/lib/api/roles";
import { showMatches } from "@/lib/server/archive/search/show-matches";
import { Prisma } from "@/lib/server/platform/db/client";
import { documentRows } from "./document-rows";
import { prepareFilter } from "./filter-sql";
import { countLimitOf, idsBeyond } from "./ids-beyond";
import { sortedIds } from "./sorted-ids";
import { talliedTotal } from "./tallied-total";

export async function listDocuments(
  actor: Actor,
  { after, before, limit, ...filter }: Parsed<typeof endpoint>["query"],
): Promise<Reply<typeof endpoint>> {
  const [prepared, tallied] = await Promise.all([prepareFilter(filter, actor), talliedTotal(filter)]);
  const { search, sort } = prepared;
  const countLimit = countLimitOf(filter);
  const forward = before === undefined;
  const cursor = before ?? after;
  // Without a tally, one scan from the start gives both the count and, for the early pages, the page.
  const head =
    tallied === undefined ? await idsBeyond({ ...prepared, sort: undefined }, 0, true, countLimit + 1) : [];
  const headIsAll = tallied === undefined ? head.length <= countLimit : tallied === 0;

  let ids = forward ? head.filter((id) => id > (cursor ?? 0)) : head.filter((id) => id < before).reverse();
  if (sort && headIsAll) {
    ids = await sortedIds(Prisma.sql`d.id = ANY(${head}::int[])`, sort, cursor ?? 0, forward, limit + 1);
  } else if (sort || (!headIsAll && !(forward && ids.length > limit))) {
    ids = await idsBeyond(prepared, cursor ?? 0, forward, limit + 1);
  }
  const more = ids.length > limit;
  const shown = forward ? ids.slice(0, limit) : ids.slice(0, limit).reverse();
  const [rows, matches] = await Promise.all([
    documentRows(shown),
    search && showMatches(shown, search.query, filter.q?.trim() ?? ""),
  ]);
  const documents = rows
    .sort((a, b) => shown.indexOf(a.id) - shown.indexOf(b.id))
    .map((row) => (matches ? { ...row, matches: matches.get(row.id) ?? [] } : row));
  const [first, last] = [documents[0]?.id ?? null, documents.at(-1)?.id ?? null];
  return {
    documents,
    total: tallied ?? Math.min(head.length, countLimit),
    totalIsExact: tallied !== undefined || headIsAll,
    next: forward && !more ? null : last,
    previous: (forward ? cursor === undefined : !more) ? null : first,
    searchPending: search?.pending ?? false,
  };
}

import type { listDocuments as endpoint } from "@/lib/api/documents";
import type { Parsed, Reply } from "@/lib/api/endpoint";
import type { Actor } from "@/lib/api/roles";
import { db, Prisma } from "@/lib/server/db/client";
import { isSearchPending } from "@/lib/server/search/search-sql";
import { documentRows } from "./document-rows";
import { isPlainSearch, prepareFilter, type PreparedFilter } from "./filter-sql";
import { talliedTotal } from "./tallied-total";

/** Where no tally gives the total, counting stops here and the list says "more than". */
const COUNT_LIMIT = 1000;
/** A search entry is several times the size of any other row. */
const SEARCH_COUNT_LIMIT = 200;

/**
 * The word index gives its matches in no order, so all of a range are read before the first can be listed.
 * A search therefore looks at these stretches of ids first, and stops when it has enough.
 */
const SEARCH_STRETCHES = [1000, 6000, 36_000, 216_000];

interface Scan {
  filter: PreparedFilter;
  stretches: number[];
}

/** Up to `limit` matching ids beyond `from`, nearest first. */
async function idsBeyond(
  { filter, stretches }: Scan,
  from: number,
  forward: boolean,
  limit: number,
): Promise<number[]> {
  const ids: number[] = [];
  let first = Math.max(filter.span.first, forward ? from + 1 : 0);
  let last = Math.min(filter.span.last, forward ? Infinity : from - 1);
  for (const stretch of [...stretches, Infinity]) {
    if (first > last || ids.length === limit) break;
    const range = forward
      ? { first, last: Math.min(last, first + stretch) }
      : { first: Math.max(first, last - stretch), last };
    const rows = await db().$queryRaw<{ id: number }[]>`
      SELECT d.id FROM document d WHERE ${filter.within(range)}
      ORDER BY d.id ${Prisma.raw(forward ? "ASC" : "DESC")} LIMIT ${limit - ids.length}`;
    ids.push(...rows.map(({ id }) => id));
    if (forward) first = range.last + 1;
    else last = range.first - 1;
  }
  return ids;
}

export async function listDocuments(
  actor: Actor,
  { after, before, limit, ...filter }: Parsed<typeof endpoint>["query"],
): Promise<Reply<typeof endpoint>> {
  const [prepared, tallied] = await Promise.all([prepareFilter(filter, actor), talliedTotal(filter)]);
  const scan = { filter: prepared, stretches: isPlainSearch(filter) ? SEARCH_STRETCHES : [] };
  const countLimit = filter.q ? SEARCH_COUNT_LIMIT : COUNT_LIMIT;
  const forward = before === undefined;
  const cursor = before ?? after;
  // Without a tally, one scan from the start gives both the count and, for the early pages, the page.
  const head = tallied === undefined ? await idsBeyond(scan, 0, true, countLimit + 1) : [];
  const headIsAll = tallied === undefined ? head.length <= countLimit : tallied === 0;

  let ids = forward ? head.filter((id) => id > (cursor ?? 0)) : head.filter((id) => id < before).reverse();
  if (!headIsAll && !(forward && ids.length > limit)) {
    ids = await idsBeyond(scan, cursor ?? 0, forward, limit + 1);
  }
  const more = ids.length > limit;
  const documents = await documentRows(ids.slice(0, limit));
  const [first, last] = [documents[0]?.id ?? null, documents.at(-1)?.id ?? null];
  return {
    documents,
    total: tallied ?? Math.min(head.length, countLimit),
    totalIsExact: tallied !== undefined || headIsAll,
    next: forward && !more ? null : last,
    previous: (forward ? cursor === undefined : !more) ? null : first,
    searchPending: !!filter.q && (await isSearchPending(filter.batch)),
  };
}

import type { listDocuments as endpoint } from "@/lib/api/documents";
import type { Parsed, Reply } from "@/lib/api/endpoint";
import type { Actor } from "@/lib/api/roles";
import { db, Prisma } from "@/lib/server/db/client";
import { isSearchPending } from "@/lib/server/search/queue-indexing";
import { documentRows } from "./document-rows";
import { prepareFilter, usesOnly, type PreparedFilter } from "./filter-sql";
import { talliedTotal } from "./tallied-total";

/** Where no tally gives the total, counting stops here and the list says "more than". */
const COUNT_LIMIT = 1000;
/** A search and another filter can both be wide and yet have little in common, which makes a long scan. */
const NARROWED_SEARCH_COUNT_LIMIT = 200;
/** A search tries this many of its nearest matches first, which is nearly always enough. */
const NEAREST_MATCHES = 2000;

/** Up to `limit` matching ids beyond `from`, nearest first. */
async function idsBeyond(
  { span, matches, within }: PreparedFilter,
  from: number,
  forward: boolean,
  limit: number,
): Promise<number[]> {
  const first = Math.max(span.first, forward ? from + 1 : 0);
  const last = Math.min(span.last, forward ? Infinity : from - 1);
  const turn = matches?.take({ first, last }, forward, NEAREST_MATCHES + 1)[NEAREST_MATCHES];
  const ranges =
    turn === undefined
      ? [{ first, last }]
      : forward
        ? [
            { first, last: turn },
            { first: turn + 1, last },
          ]
        : [
            { first: turn, last },
            { first, last: turn - 1 },
          ];

  const ids: number[] = [];
  for (const range of ranges) {
    if (range.first > range.last || ids.length === limit) break;
    const rows = await db().$queryRaw<{ id: number }[]>`
      SELECT d.id FROM document d WHERE ${within(range)}
      ORDER BY d.id ${Prisma.raw(forward ? "ASC" : "DESC")} LIMIT ${limit - ids.length}`;
    ids.push(...rows.map(({ id }) => id));
  }
  return ids;
}

export async function listDocuments(
  actor: Actor,
  { after, before, limit, ...filter }: Parsed<typeof endpoint>["query"],
): Promise<Reply<typeof endpoint>> {
  const [prepared, tallied] = await Promise.all([prepareFilter(filter, actor), talliedTotal(filter)]);
  const countLimit =
    filter.q && !usesOnly(filter, ["q", "batch"]) ? NARROWED_SEARCH_COUNT_LIMIT : COUNT_LIMIT;
  const forward = before === undefined;
  const cursor = before ?? after;
  // Without a tally, one scan from the start gives both the count and, for the early pages, the page.
  const head = tallied === undefined ? await idsBeyond(prepared, 0, true, countLimit + 1) : [];
  const headIsAll = tallied === undefined ? head.length <= countLimit : tallied === 0;

  let ids = forward ? head.filter((id) => id > (cursor ?? 0)) : head.filter((id) => id < before).reverse();
  if (!headIsAll && !(forward && ids.length > limit)) {
    ids = await idsBeyond(prepared, cursor ?? 0, forward, limit + 1);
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

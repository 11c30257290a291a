import type { DocumentFilter } from "@/lib/api/documents";
import { db, Prisma } from "@/lib/server/platform/db/client";
import { usesOnly, type PreparedFilter } from "./filter-sql";
import { sortedIds } from "./sorted-ids";
import type { IdRange } from "@/lib/server/archive/search/id-set";

/** Where no tally gives the total, counting stops here and the list says "more than". */
const COUNT_LIMIT = 1000;
/** A search and another filter can both be wide and yet have little in common, which makes a long scan. */
const NARROWED_SEARCH_COUNT_LIMIT = 200;
/** A search tries this many of its nearest matches first, which is nearly always enough. */
const NEAREST_MATCHES = 2000;

export const countLimitOf = (filter: DocumentFilter): number =>
  filter.q && !usesOnly(filter, ["q", "batch"]) ? NARROWED_SEARCH_COUNT_LIMIT : COUNT_LIMIT;

/** Splits a range into the part up to `edge`, which is scanned first, and the rest. */
function splitAt({ first, last }: IdRange, edge: number, forward: boolean): IdRange[] {
  if (forward)
    return [
      { first, last: edge },
      { first: edge + 1, last },
    ];
  return [
    { first: edge, last },
    { first, last: edge - 1 },
  ];
}

/** Up to `limit` matching ids beyond the document `from` in the list's order, nearest first. 0 is before the first. */
export async function idsBeyond(
  { idRange, search, sort, within }: PreparedFilter,
  from: number,
  forward: boolean,
  limit: number,
): Promise<number[]> {
  if (sort) return sortedIds(within(), sort, from, forward, limit);
  const first = Math.max(idRange.first, forward ? from + 1 : 0);
  const last = Math.min(idRange.last, forward ? Infinity : from - 1);
  const edge = search?.matches.take({ first, last }, forward, NEAREST_MATCHES + 1)[NEAREST_MATCHES];
  const ranges = edge === undefined ? [{ first, last }] : splitAt({ first, last }, edge, forward);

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

import type { DocumentFilter } from "@/lib/api/documents";
import { db, Prisma } from "@/lib/server/platform/db/client";
import { usesOnly, type PreparedFilter } from "./filter-sql";

/** Where no tally gives the total, counting stops here and the list says "more than". */
const COUNT_LIMIT = 1000;
/** A search and another filter can both be wide and yet have little in common, which makes a long scan. */
const NARROWED_SEARCH_COUNT_LIMIT = 200;
/** A search tries this many of its nearest matches first, which is nearly always enough. */
const NEAREST_MATCHES = 2000;

export const countLimitOf = (filter: DocumentFilter): number =>
  filter.q && !usesOnly(filter, ["q", "batch"]) ? NARROWED_SEARCH_COUNT_LIMIT : COUNT_LIMIT;

/** Up to `limit` matching ids beyond `from`, nearest first. */
export async function idsBeyond(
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

import { Prisma } from "@/lib/server/platform/db/client";
import type { IdSet, IdRange } from "./id-set";

/** Postgres looks up this many ids more quickly than it would test every row between them. */
const MOST_LISTED = 5000;

/** A condition on `document d`, for the ids within `range`: it is among the matches. */
export function searchSql(matches: IdSet, range: IdRange): Prisma.Sql {
  const ids = matches.take(range, true, MOST_LISTED + 1);
  if (ids.length <= MOST_LISTED) return Prisma.sql`d.id = ANY(${`{${ids.join(",")}}`}::text::int[])`;
  // A bit past the end is an error, and a document may have been stored since.
  return Prisma.sql`d.id <= ${matches.last} AND get_bit(${matches.bytes}::bytea, least(d.id, ${matches.last})) > 0`;
}

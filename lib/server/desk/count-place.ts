import type { DocumentFilter } from "@/lib/api/documents";
import type { Actor } from "@/lib/api/roles";
import { db } from "@/lib/server/db/client";
import { prepareFilter } from "@/lib/server/documents/filter-sql";
import { talliedTotal } from "@/lib/server/documents/tallied-total";
import type { Span } from "@/lib/server/search/id-set";

export async function countPlace(
  actor: Actor,
  id: number,
  filter: DocumentFilter,
): Promise<{ before: number; after: number }> {
  const [{ span, within }, total] = await Promise.all([prepareFilter(filter, actor), talliedTotal(filter)]);
  async function count(range: Partial<Span>): Promise<{ before: number; at: number; after: number }> {
    const [counts] = await db().$queryRaw<{ before: number; at: number; after: number }[]>`
      SELECT count(*) FILTER (WHERE d.id < ${id})::int AS before, count(*) FILTER (WHERE d.id = ${id})::int AS at,
        count(*) FILTER (WHERE d.id > ${id})::int AS after
      FROM document d WHERE ${within(range)}`;
    return counts ?? { before: 0, at: 0, after: 0 };
  }

  // With the total known, only the shorter side need be counted.
  const nearEnd = span.last - id < id - span.first;
  const { before, at, after } = await count(
    total === undefined ? {} : nearEnd ? { first: id } : { last: id },
  );
  const rest = total === undefined ? 0 : Math.max(0, total - before - at - after);
  return nearEnd ? { before: before + rest, after } : { before, after: after + rest };
}

import type { DocumentFilter } from "@/lib/api/documents";
import { db, Prisma } from "@/lib/server/platform/db/client";
import { tallySql, usesOnly } from "./filter-sql";

const TALLIED = ["batch", "kind", "state", "novelty", "year"];

/** How many documents match, where a tally can say so without counting them. */
export async function talliedTotal(filter: DocumentFilter): Promise<number | undefined> {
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

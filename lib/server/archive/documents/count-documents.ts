import type { DocumentFilter } from "@/lib/api/documents";
import type { Actor } from "@/lib/api/roles";
import { db } from "@/lib/server/platform/db/client";
import { filterSql, LIVE } from "./filter-sql";
import { IS_ON_TARGET } from "./live-sql";

type Counts = { total: number; blocked: number; live: number };

/** What a decision or an assignment by this filter would reach. */
export async function countDocuments(actor: Actor, filter: DocumentFilter): Promise<Counts> {
  const [row] = await db().$queryRaw<Counts[]>`
    SELECT count(*)::int AS total, (count(*) FILTER (WHERE d.blocked))::int AS blocked,
      (count(*) FILTER (WHERE ${IS_ON_TARGET}))::int AS live
    FROM document d WHERE ${await filterSql(filter, actor)} AND ${LIVE}`;
  return row ?? { total: 0, blocked: 0, live: 0 };
}

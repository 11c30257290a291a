import type { Cause } from "@/lib/api/causes";
import { readPolicy } from "@/lib/server/archive/stored-checks/policy";
import { LEVELS } from "@/lib/server/archive/stored-checks/result-rows";
import { db, Prisma, type Tx } from "@/lib/server/platform/db/client";
import { LIVE } from "@/lib/server/archive/documents/filter-sql";
import { policyFor } from "@/lib/core/model/policy";

type Summed = Omit<Cause, "level" | "resolution"> & { gravity: number };

/**
 * The causes of one batch or of all. The most serious level comes first, then the cause with most documents.
 */
export async function listCauses(batchId?: string, tx: Tx = db()): Promise<Cause[]> {
  const { resolutions } = policyFor(await readPolicy(tx), batchId);
  const rows = await tx.$queryRaw<Summed[]>`
    WITH sums AS (
      SELECT cause, array_position(${LEVELS}::finding_level[], level) - 1 AS gravity, excluded, year,
        sum(documents) AS documents, sum(findings) AS findings, sum(fixable) AS fixable, sum(safe) AS safe
      FROM cause_tally ${batchId ? Prisma.sql`WHERE batch_id = ${batchId}` : Prisma.empty}
      GROUP BY 1, 2, 3, 4 HAVING sum(documents) > 0
    )
    SELECT c.key, c.rule, c.title, coalesce(min(gravity) FILTER (WHERE findings > 0), min(gravity)) AS gravity,
      sum(documents)::int AS documents, coalesce(sum(documents) FILTER (WHERE excluded), 0)::int AS excluded,
      sum(findings)::int AS findings, sum(fixable)::int AS fixable, sum(safe)::int AS safe,
      min(year)::int AS "firstYear", max(year)::int AS "lastYear"
    FROM sums JOIN cause c ON c.key = sums.cause GROUP BY c.key ORDER BY 4, 5 DESC, 1`;
  return rows.map(({ gravity, ...row }) => ({
    ...row,
    level: LEVELS[gravity] ?? "note",
    resolution: Object.hasOwn(resolutions, row.key) ? (resolutions[row.key] ?? null) : null,
  }));
}

/** The number of live articles. A cause's documents are shown as a share of it. */
export async function countLiveArticles(batchId?: string): Promise<number> {
  const [row] = await db().$queryRaw<{ articles: number }[]>`
    SELECT coalesce(sum(documents), 0)::int AS articles FROM state_tally d
    WHERE kind = 'article' AND ${LIVE} AND batch_id = coalesce(${batchId ?? null}, batch_id)`;
  return row?.articles ?? 0;
}

import { isExportDay, type DatedBatch, type Day } from "@/lib/core/rules/repeats/thresholds";
import { readPolicy, updatePolicy } from "@/lib/server/archive/stored-checks/policy";
import { queueRecheck } from "@/lib/server/archive/stored-checks/queue-recheck";
import { db, Prisma, transaction } from "@/lib/server/platform/db/client";

/** Adds to the policy the spans of time in which an export seems to have dated this batch's articles. */
export async function findExportDays(batchId: string): Promise<void> {
  const own = Prisma.sql`d.batch_id = ${batchId} AND d.standing = 'current' AND d.kind = 'article'`;
  const days = await db().$queryRaw<Day[]>`
    SELECT count(*)::int AS articles, min(stamp)::float8 AS first, max(stamp)::float8 AS last,
      (percentile_disc(0.9) WITHIN GROUP (ORDER BY stamp) - percentile_disc(0.1) WITHIN GROUP (ORDER BY stamp))::int AS spread
    FROM document d WHERE ${own} AND stamp IS NOT NULL GROUP BY floor(stamp / 86400.0) HAVING count(*) > 1`;
  if (days.length === 0) return;
  const [batch] = await db().$queryRaw<[DatedBatch]>`
    SELECT count(published_at)::int AS articles, count(DISTINCT published_at::date)::int AS days,
      extract(epoch FROM max(published_at))::float8 AS last,
      (SELECT extract(epoch FROM created_at)::float8 FROM batch WHERE id = ${batchId}) AS uploaded
    FROM document d WHERE ${own}`;
  const { exportTimes: known } = await readPolicy(db());
  for (const { first, last } of days.filter((day) => isExportDay(day, batch))) {
    if (known.some(([from, to]) => from <= first && last <= to)) continue;
    await transaction(async (tx) => {
      await updatePolicy(tx, (policy) => ({
        ...policy,
        exportTimes: [...policy.exportTimes, [first, last]],
      }));
      const where = Prisma.sql`d.standing <> 'superseded'
        AND d.published_at BETWEEN to_timestamp(${first}::float8) AND to_timestamp(${last}::float8)`;
      await queueRecheck(tx, { where }, "Galley found that many articles are dated on one day");
    });
  }
}

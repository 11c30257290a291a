import { z } from "zod";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { db, Prisma } from "@/lib/server/platform/db/client";
import { queueJob, type JobType } from "@/lib/server/platform/jobs/job";

export const TIDY: JobType<object> = { name: "tidy", payload: z.object({}) };

async function foldTally(table: string, dimensions: string, counts: string[]): Promise<void> {
  const sums = counts.map((count) => `sum(${count})`);
  await db().$executeRaw(
    Prisma.raw(`
      WITH folded AS (DELETE FROM ${table} RETURNING *)
      INSERT INTO ${table} (${dimensions}, ${counts.join(", ")})
      SELECT ${dimensions}, ${sums.join(", ")} FROM folded
      GROUP BY ${dimensions} HAVING ${sums.map((sum) => `${sum} <> 0`).join(" OR ")}`),
  );
}

/** Sums the differences that the triggers have appended, so that reading a count stays quick. */
export async function foldTallies(): Promise<void> {
  const states = "batch_id, kind, standing, novelty, state, blocked, lapsed, via, decided_by, year";
  await foldTally("state_tally", states, ["documents"]);
  await foldTally("cause_tally", "batch_id, cause, level, excluded, year", [
    "documents",
    "findings",
    "fixable",
    "safe",
  ]);
  await foldTally("coverage_tally", "batch_id, coverage", ["documents"]);
  await db()
    .$executeRaw`VACUUM (SKIP_LOCKED, TRUNCATE false) state_tally, cause_tally, coverage_tally, recheck`;
}

/** Autovacuum would get to this within minutes; lists should be well planned at once. */
async function refreshStatistics(): Promise<void> {
  const tables = await db().$queryRaw<{ name: string }[]>`
    SELECT s.relid::regclass::text AS name FROM pg_stat_user_tables s JOIN pg_class c ON c.oid = s.relid
    WHERE s.relname IN ('document', 'usage', 'finding', 'shared_object', 'change', 'audit')
      AND s.schemaname = current_schema() AND s.n_mod_since_analyze > 2000 + c.reltuples / 20`;
  for (const { name } of tables) await db().$executeRaw(Prisma.raw(`ANALYZE (SKIP_LOCKED) ${name}`));
}

export async function tidy(): Promise<void> {
  await foldTallies();
  await refreshStatistics();
  // Removes the chunks of uploads that a killed server never finished. A live upload is never silent for a day.
  await db().$executeRaw`
    DELETE FROM upload_chunk WHERE batch_id IN (
      SELECT batch_id FROM upload_chunk c WHERE NOT EXISTS (SELECT FROM batch WHERE id = c.batch_id)
        AND NOT EXISTS (SELECT FROM saved_upload WHERE id = c.batch_id)
      GROUP BY batch_id HAVING max(created_at) < now() - interval '1 day')`;
}

export async function queueTidy(tx: Sql): Promise<void> {
  await queueJob(tx, TIDY, {}, { key: "tidy", queue: "tidy" });
}

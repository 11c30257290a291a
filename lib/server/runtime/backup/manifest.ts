import pg from "pg";
import { z } from "zod";
import { Refusal } from "@/lib/server/platform/base/errors";
import { appliedMigrations, ownObjectsOf } from "@/lib/server/platform/db/applied-migrations";
import type { OwnObjects } from "@/lib/server/platform/db/own-objects";
import { jobHandlers } from "@/lib/server/runtime/tables/job-handlers";
import { version } from "@/package.json";

const Table = z.object({ name: z.string(), columns: z.array(z.string()) });
export type Table = z.infer<typeof Table>;

export const Manifest = z.object({
  version: z.string(),
  createdAt: z.string(),
  migrations: z.array(z.object({ name: z.string(), checksum: z.string() })),
  tables: z.array(Table),
  sequences: z.array(z.object({ name: z.string(), value: z.string() })),
  /** Work that was waiting or under way, which goes on after a restore. */
  jobs: z.array(
    z.object({
      name: z.string(),
      payload: z.string(),
      queue: z.string().nullable(),
      key: z.string().nullable(),
    }),
  ),
});
export type Manifest = z.infer<typeof Manifest>;

/** Left out: what describes this database's processes, and who is signed in just now. */
const NOT_BACKED_UP = ["worker_heartbeat", "session", "sign_in_attempt"];

/** Another program may keep its jobs in the same queue. */
export const JOB_NAMES: string[] = jobHandlers.map(({ name }) => name);

const TABLES = `
  SELECT c.relname AS name, array_agg(a.attname::text ORDER BY a.attnum) AS columns
  FROM pg_class c JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped AND a.attgenerated = ''
  WHERE c.relnamespace = 'public'::regnamespace AND c.relkind = 'r' AND c.relname = ANY($1)
  GROUP BY 1 ORDER BY 1`;

/** Those that Galley's tables count with, and those that its migrations name. */
const SEQUENCES = `
  SELECT s.relname AS name, pg_sequence_last_value(s.oid)::text AS value FROM pg_class s
  WHERE s.relnamespace = 'public'::regnamespace AND s.relkind = 'S' AND (s.relname = ANY($2) OR s.oid IN (
    SELECT objid FROM pg_depend JOIN pg_class t ON t.oid = refobjid
    WHERE classid = 'pg_class'::regclass AND refclassid = classid AND t.relname = ANY($1)))`;

const JOBS = `
  SELECT j.task_identifier AS name, p.payload::text, j.queue_name AS queue, j.key
  FROM graphile_worker.jobs j JOIN graphile_worker._private_jobs p USING (id)
  WHERE j.task_identifier = ANY($1) ORDER BY j.run_at, j.id`;

export async function readTables(client: pg.Client, own: OwnObjects): Promise<Table[]> {
  return (await client.query<Table>(TABLES, [[...own.TABLE]])).rows;
}

/** A sequence that was never used has no value. */
export async function readSequences(
  client: pg.Client,
  own: OwnObjects,
): Promise<{ name: string; value: string | null }[]> {
  return (await client.query(SEQUENCES, [[...own.TABLE], [...own.SEQUENCE]])).rows;
}

export async function readManifest(client: pg.Client): Promise<Manifest> {
  const migrations = await appliedMigrations(client);
  if (migrations.length === 0) {
    throw new Refusal(
      "not_found",
      "There is no Galley data here to back up; check GALLEY_DATA_DIR or DATABASE_URL.",
    );
  }
  const own = ownObjectsOf(migrations);
  const tables = await readTables(client, own);
  const lost = [...own.TABLE].find((wanted) => !tables.some(({ name }) => name === wanted));
  if (lost) {
    throw new Refusal(
      "conflict",
      `Galley's table ${lost} is missing, so a backup would not be whole; put it back, or restore an earlier backup.`,
    );
  }
  return Manifest.parse({
    version,
    createdAt: new Date().toISOString(),
    migrations,
    tables: tables.filter(({ name }) => !NOT_BACKED_UP.includes(name)),
    sequences: (await readSequences(client, own)).filter(({ value }) => value !== null),
    jobs: (await client.query(JOBS, [JOB_NAMES])).rows,
  });
}

export function copyTarget({ name, columns }: Table): string {
  return `${pg.escapeIdentifier(name)} (${columns.map((column) => pg.escapeIdentifier(column)).join(", ")})`;
}

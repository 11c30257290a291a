import pg from "pg";
import { z } from "zod";
import { version } from "@/package.json";

const Table = z.object({ name: z.string(), columns: z.array(z.string()) });
type Table = z.infer<typeof Table>;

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

/** Left out: what describes this database and its processes, and who is signed in just now. */
const NOT_BACKED_UP = ["_prisma_migrations", "worker_heartbeat", "session", "sign_in_attempt"];

const TABLES = `
  SELECT c.relname AS name, array_agg(a.attname::text ORDER BY a.attnum) AS columns
  FROM pg_class c JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped AND a.attgenerated = ''
  WHERE c.relnamespace = 'public'::regnamespace AND c.relkind = 'r' AND c.relname <> ALL($1)
  GROUP BY 1 ORDER BY 1`;

const JOBS = `
  SELECT j.task_identifier AS name, p.payload::text, j.queue_name AS queue, j.key
  FROM graphile_worker.jobs j JOIN graphile_worker._private_jobs p USING (id) ORDER BY j.run_at, j.id`;

export async function readManifest(client: pg.Client): Promise<Manifest> {
  const rows = async (sql: string, values?: unknown[]) => (await client.query(sql, values)).rows;
  return Manifest.parse({
    version,
    createdAt: new Date().toISOString(),
    migrations: await rows(
      "SELECT migration_name AS name, checksum FROM _prisma_migrations WHERE finished_at IS NOT NULL ORDER BY 1",
    ),
    tables: await rows(TABLES, [NOT_BACKED_UP]),
    sequences: await rows(
      "SELECT sequencename AS name, last_value::text AS value FROM pg_sequences WHERE schemaname = 'public' AND last_value > 0",
    ),
    jobs: await rows(JOBS),
  });
}

export function copyTarget({ name, columns }: Table): string {
  return `${pg.escapeIdentifier(name)} (${columns.map((column) => pg.escapeIdentifier(column)).join(", ")})`;
}

import { createHash, randomUUID } from "node:crypto";
import { runMigrations } from "graphile-worker";
import type pg from "pg";
import { Refusal } from "@/lib/server/platform/base/errors";
import {
  appliedMigrations,
  knownMigrations,
  MIGRATIONS,
  newerData,
  ownObjectsOf,
  sqlOf,
} from "./applied-migrations";
import { createPool, withConnection } from "./connect";
import { addEnumValues, withEnumValues } from "./enum-values";
import { cureFor } from "./postgres-cure";
import { queueLogger } from "./queue-logger";

export { knownMigrations };

// Prisma's own table, so that its tools agree on what is applied. Its engine is a download that may be refused.
const LEDGER = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id varchar(36) PRIMARY KEY,
    checksum varchar(64) NOT NULL,
    finished_at timestamptz,
    migration_name varchar(255) NOT NULL,
    logs text,
    rolled_back_at timestamptz,
    started_at timestamptz NOT NULL DEFAULT now(),
    applied_steps_count integer NOT NULL DEFAULT 0
  )`;

const MISSING_GRANTS = `
  SELECT format('GRANT CREATE ON DATABASE %I TO %I', current_database(), current_user) AS grant
  WHERE to_regnamespace('graphile_worker') IS NULL AND NOT has_database_privilege(current_database(), 'CREATE')
  UNION ALL
  SELECT format('CREATE SCHEMA public AUTHORIZATION %I', current_user) WHERE to_regnamespace('public') IS NULL
  UNION ALL
  SELECT format('GRANT USAGE, CREATE ON SCHEMA public TO %I', current_user) FROM pg_namespace
  WHERE nspname = 'public' AND NOT (has_schema_privilege(oid, 'USAGE') AND has_schema_privilege(oid, 'CREATE'))`;

/** Names every missing right at once, before anything is made. */
export async function requireRightToCreate(client: pg.Client): Promise<void> {
  const { rows } = await client.query<{ grant: string }>(MISSING_GRANTS);
  if (rows.length === 0) return;
  throw new Refusal(
    "forbidden",
    `The user in DATABASE_URL may not create Galley's tables, so ask the database's owner to run \`${rows.map(({ grant }) => grant).join("; ")}\`.`,
  );
}

/** Applies those of these migrations that are missing, inside the caller's transaction. */
export async function applyMigrations(
  client: pg.Client,
  names: string[],
  folder = MIGRATIONS,
): Promise<void> {
  await client.query(LEDGER);
  const everySql = knownMigrations(folder).map((name) => sqlOf(name, folder));
  const { rows } = await client.query<{ name: string }>(
    "SELECT migration_name AS name FROM _prisma_migrations WHERE finished_at IS NOT NULL",
  );
  for (const name of names.filter((each) => !rows.some((row) => row.name === each))) {
    const sql = sqlOf(name, folder);
    await client.query(withEnumValues(sql, everySql)).catch((error: pg.DatabaseError) => {
      const cure = cureFor(error.code) ?? "go on with the earlier release, and report this";
      throw new Refusal(
        "unavailable",
        `Migration ${name} failed and nothing was changed: ${error.message}, so ${cure}.`,
      );
    });
    await client.query(
      `INSERT INTO _prisma_migrations (id, checksum, migration_name, logs, finished_at, applied_steps_count)
       VALUES ($1, $2, $3, $4, clock_timestamp(), 1)`,
      [randomUUID(), createHash("sha256").update(sql).digest("hex"), name, sql],
    );
  }
}

/** The migrations that data with these lacks. It refuses data from a later release. */
export function pendingAfter(applied: { name: string }[], folder = MIGRATIONS): string[] {
  const known = knownMigrations(folder);
  const newer = applied.find(({ name }) => !known.includes(name));
  if (newer) throw newerData(newer.name);
  return known.filter((each) => !applied.some(({ name }) => name === each));
}

export async function migrateQueue(url: string): Promise<void> {
  const pgPool = createPool(url, { max: 1 });
  await runMigrations({ pgPool, logger: queueLogger }).finally(() => pgPool.end());
}

/** Held until the connection closes. */
export async function lockMigrations(client: pg.Client): Promise<void> {
  await client.query("SELECT pg_advisory_lock(hashtext('galley migrations'))");
}

/** Brings the database up to this release, all or nothing. Processes that start together take turns. */
export async function migrate(url: string, folder = MIGRATIONS): Promise<void> {
  await withConnection(url, async (client) => {
    await lockMigrations(client);
    const applied = await appliedMigrations(client, folder);
    const pending = pendingAfter(applied, folder);
    if (pending.length > 0) await requireRightToCreate(client);
    await migrateQueue(url);
    if (pending.length === 0) return;
    const pendingSql = pending.map((name) => sqlOf(name, folder));
    await addEnumValues(client, ownObjectsOf(applied, folder).TYPE, pendingSql);
    await client.query("BEGIN");
    await applyMigrations(client, pending, folder);
    await client.query("COMMIT");
  });
}

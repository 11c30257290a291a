import { createHash, randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { runMigrations } from "graphile-worker";
import type pg from "pg";
import { Refusal } from "@/lib/server/platform/base/errors";
import { hasTable } from "./has-table";
import { queueLogger } from "./queue-logger";
import { PACKAGE_ROOT } from "@/lib/server/platform/base/paths";
import { withConnection } from "./connect";
import { addEnumValues, withEnumValues } from "./enum-values";

const FOLDER = path.join(PACKAGE_ROOT, "prisma", "migrations");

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

/** The migrations of this release, in order. */
export function knownMigrations(folder = FOLDER): string[] {
  const entries = readdirSync(folder, { withFileTypes: true });
  return entries.flatMap((entry) => (entry.isDirectory() ? [entry.name] : [])).sort();
}

const sqlOf = (folder: string, name: string): string =>
  readFileSync(path.join(folder, name, "migration.sql"), "utf8");

async function appliedMigrations(client: pg.Client): Promise<string[]> {
  if (!(await hasTable(client, "_prisma_migrations"))) return [];
  const { rows } = await client.query<{ name: string }>(
    "SELECT migration_name AS name FROM _prisma_migrations WHERE finished_at IS NOT NULL ORDER BY 1",
  );
  return rows.map((row) => row.name);
}

/** Applies those of `wanted` that are missing, inside the caller's transaction. */
export async function applyMigrations(client: pg.Client, wanted: string[], folder = FOLDER): Promise<void> {
  await client.query("SELECT pg_advisory_xact_lock(hashtext('galley migrations'))");
  await client.query(LEDGER);
  const applied = await appliedMigrations(client);
  const known = knownMigrations(folder);
  const newer = [...applied, ...wanted].find((name) => !known.includes(name));
  if (newer)
    throw new Refusal("conflict", `This data comes from a newer Galley (it has ${newer}), so upgrade first.`);

  const everySql = known.map((name) => sqlOf(folder, name));
  for (const name of wanted.filter((each) => !applied.includes(each))) {
    const sql = sqlOf(folder, name);
    await client.query(withEnumValues(sql, everySql)).catch((error: Error) => {
      throw new Refusal("unavailable", `Migration ${name} failed and nothing was changed: ${error.message}.`);
    });
    await client.query(
      `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
       VALUES ($1, $2, $3, clock_timestamp(), 1)`,
      [randomUUID(), createHash("sha256").update(sql).digest("hex"), name],
    );
  }
}

export async function migrateQueue(url: string): Promise<void> {
  await runMigrations({ connectionString: url, logger: queueLogger });
}

/** Brings the database up to this release, all or nothing. Processes that start together take turns. */
export async function migrate(url: string, folder = FOLDER): Promise<void> {
  await withConnection(url, async (client) => {
    await client.query("SELECT pg_advisory_lock(hashtext('galley migrations'))");
    await migrateQueue(url);
    const [known, applied] = [knownMigrations(folder), await appliedMigrations(client)];
    const pending = known.filter((name) => !applied.includes(name)).map((name) => sqlOf(folder, name));
    await addEnumValues(client, pending);
    await client.query("BEGIN");
    await applyMigrations(client, known, folder);
    await client.query("COMMIT");
  });
}

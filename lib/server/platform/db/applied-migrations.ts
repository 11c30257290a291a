import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import type pg from "pg";
import { Refusal } from "@/lib/server/platform/base/errors";
import { PACKAGE_ROOT } from "@/lib/server/platform/base/paths";
import { ownObjectsAfter, type OwnObjects } from "./own-objects";

export const MIGRATIONS: string = path.join(PACKAGE_ROOT, "prisma", "migrations");

/** Prisma starts the names of another program's migrations with a date. */
const OUR_NAME = /^\d{4}_/;

export interface AppliedMigration {
  name: string;
  checksum: string;
  /** Kept in the database, so that an earlier release can tell which objects a later one made. */
  sql: string | null;
}

/** The migrations of this release, in order. */
export function knownMigrations(folder = MIGRATIONS): string[] {
  const entries = readdirSync(folder, { withFileTypes: true });
  return entries.flatMap((entry) => (entry.isDirectory() ? [entry.name] : [])).sort();
}

export const sqlOf = (name: string, folder = MIGRATIONS): string =>
  readFileSync(path.join(folder, name, "migration.sql"), "utf8");

export const newerData = (name: string): Refusal =>
  new Refusal("conflict", `This data comes from a newer Galley (it has ${name}), so upgrade first.`);

async function ledgerRows(client: pg.Client): Promise<AppliedMigration[]> {
  const ledger = await client.query("SELECT WHERE to_regclass('_prisma_migrations') IS NOT NULL");
  if (!ledger.rowCount) return [];
  const { rows } = await client.query<AppliedMigration>(`
    SELECT migration_name AS name, checksum, logs AS sql FROM _prisma_migrations
    WHERE finished_at IS NOT NULL ORDER BY migration_name COLLATE "C"`);
  return rows;
}

/** Galley's migrations in this database, in order. It refuses a database that only another program has migrated. */
export async function appliedMigrations(client: pg.Client, folder = MIGRATIONS): Promise<AppliedMigration[]> {
  const [rows, known] = [await ledgerRows(client), knownMigrations(folder)];
  if (rows[0] && !rows.some(({ name }) => name === known[0])) {
    throw new Refusal(
      "conflict",
      `The table _prisma_migrations in this database is not Galley's (it lists ${rows[0].name}), so give Galley a database of its own.`,
    );
  }
  return rows.filter(({ name }) => known.includes(name) || OUR_NAME.test(name));
}

export function ownObjectsOf(
  applied: { name: string; sql?: string | null }[],
  folder = MIGRATIONS,
): OwnObjects {
  const known = knownMigrations(folder);
  return ownObjectsAfter(
    applied.map(({ name, sql }) => {
      if (known.includes(name)) return sqlOf(name, folder);
      if (!sql) throw newerData(name);
      return sql;
    }),
  );
}

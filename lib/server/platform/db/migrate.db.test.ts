import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { emptyDatabase } from "@/test/database";
import { pool } from "./client";
import { withConnection } from "./connect";
import { knownMigrations, migrate } from "./migrate";

it("applies each migration once when several processes start together", async () => {
  const url = await emptyDatabase();
  await Promise.all([migrate(url), migrate(url), migrate(url)]);
  const { rows } = await withConnection(url, (client) =>
    client.query("SELECT migration_name FROM _prisma_migrations ORDER BY 1"),
  );
  expect(rows.map((row) => row.migration_name)).toEqual(knownMigrations());
});

it("changes nothing when a migration fails", async () => {
  const url = await emptyDatabase();
  await withConnection(url, async (client) => {
    await client.query("CREATE TABLE api_token (id int)");
    await expect(migrate(url)).rejects.toThrow(/Migration 0002_people failed and nothing was changed/);
    expect((await client.query("SELECT tablename FROM pg_tables WHERE schemaname = 'public'")).rows).toEqual([
      { tablename: "api_token" },
    ]);
  });
});

it("refuses a database that a newer release has migrated", async () => {
  await pool().query(
    "INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at) VALUES ('x', '', '9999_later', now())",
  );
  await expect(migrate(process.env.DATABASE_URL!)).rejects.toThrow(/newer Galley \(it has 9999_later\)/);
});

it("lets migrations add an enum value and use it, whether the enum is old or new", async () => {
  const url = await emptyDatabase();
  const folder = mkdtempSync(path.join(tmpdir(), "galley-migrations-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const write = (name: string, sql: string) => {
    mkdirSync(path.join(folder, name));
    writeFileSync(path.join(folder, name, "migration.sql"), sql);
  };
  write("1", "CREATE TYPE colour AS ENUM ('red'); CREATE TABLE pen (colour colour);");
  await migrate(url, folder);
  write("2", "ALTER TYPE colour ADD VALUE 'blue';\nCREATE TYPE nib AS ENUM ('fine');");
  write(
    "3",
    "ALTER TYPE nib ADD VALUE 'broad';\nALTER TABLE pen ADD nib nib; INSERT INTO pen VALUES ('blue', 'broad');",
  );
  await migrate(url, folder);
  const { rows } = await withConnection(url, (client) => client.query("SELECT * FROM pen"));
  expect(rows).toEqual([{ colour: "blue", nib: "broad" }]);
});

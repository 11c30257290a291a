import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { PACKAGE_ROOT } from "@/lib/server/platform/base/paths";
import { emptyDatabase } from "@/test/database";
import { pool } from "./client";
import { withConnection } from "./connect";
import { knownMigrations, migrate } from "./migrate";

const SQL_TYPES: Record<string, string> = {
  String: "text",
  Int: "int4",
  SmallInt: "int2",
  BigInt: "int8",
  Float: "float8",
  Real: "float4",
  Boolean: "bool",
  DateTime: "timestamp",
  Timestamptz: "timestamptz",
  Bytes: "bytea",
  Json: "jsonb",
};

/** Each column that the Prisma schema describes, as `table.column type`, with `?` if it may be null. */
function columnsInSchema(): string[] {
  const folder = path.join(PACKAGE_ROOT, "prisma", "schema");
  const text = readdirSync(folder)
    .map((file) => readFileSync(path.join(folder, file), "utf8"))
    .join("\n");
  return [...text.matchAll(/^model \w+ \{(.*?)^\}/gms)].flatMap(([, model]) => {
    const table = /@@map\("(\w+)"\)/.exec(model!)![1];
    return [...model!.matchAll(/^ +(\w+) +(\w+)(?:\("(\w+)"\))?(\[\]|\?)?(.*)$/gm)].flatMap(
      ([, name, type, unsupported, mark, rest]) => {
        const sqlType = unsupported ?? SQL_TYPES[/@db\.(\w+)/.exec(rest!)?.[1] ?? type!];
        const column = /@map\("(\w+)"\)/.exec(rest!)?.[1] ?? name;
        // What has no SQL type is a relation.
        return sqlType
          ? [`${table}.${column} ${mark === "[]" ? "_" : ""}${sqlType}${mark === "?" ? "?" : ""}`]
          : [];
      },
    );
  });
}

it("makes exactly the columns that the Prisma schema describes", async () => {
  const { rows } = await pool().query(`
    SELECT format('%s.%s %s%s', table_name, column_name, udt_name, CASE is_nullable WHEN 'YES' THEN '?' END) AS column
    FROM information_schema.columns WHERE table_schema = 'public' AND table_name <> '_prisma_migrations'`);
  expect(columnsInSchema().sort()).toEqual(rows.map((row) => row.column).sort());
});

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

import { expect, it } from "vitest";
import { emptyDatabase } from "@/test/database";
import { knownMigrations, sqlOf } from "./applied-migrations";
import { withConnection } from "./connect";
import { applyMigrations, migrateQueue } from "./migrate";
import { dropOwnObjects, ownObjectsAfter } from "./own-objects";

/** Whatever is in the schema depends on it. Indexes, and the sequences of columns, go with their tables. */
const IN_PUBLIC = `
  SELECT pg_describe_object(classid, objid, 0) AS object FROM pg_depend
  WHERE refclassid = 'pg_namespace'::regclass AND refobjid = 'public'::regnamespace`;

it("knows all that each migration leaves behind, or else own-objects.ts must learn its statement", async () => {
  const url = await emptyDatabase();
  await migrateQueue(url);
  await withConnection(url, async (client) => {
    const applied: string[] = [];
    await client.query("BEGIN");
    for (const name of knownMigrations()) {
      await applyMigrations(client, [name]);
      applied.push(sqlOf(name));
      const own = ownObjectsAfter(applied);
      const { rows: tables } = await client.query(
        "SELECT tablename FROM pg_tables WHERE schemaname = 'public'",
      );
      expect(new Set(tables.map(({ tablename }) => tablename)), name).toEqual(
        new Set([...own.TABLE, "_prisma_migrations"]),
      );

      await client.query("SAVEPOINT whole");
      await dropOwnObjects(client, own);
      expect((await client.query(IN_PUBLIC)).rows, name).toEqual([{ object: "table _prisma_migrations" }]);
      await client.query("ROLLBACK TO whole");
    }
  });
});

it("follows drops and renames, and tells functions apart by their arguments", () => {
  const own = ownObjectsAfter([
    `CREATE TABLE a (id int); CREATE TABLE "b" (id numeric(4, 1));\n-- CREATE TABLE c (id int);
     CREATE FUNCTION f(x text, y int DEFAULT 1) RETURNS int RETURN 1;
     CREATE FUNCTION g(x text) RETURNS int RETURN 1;`,
    "ALTER TABLE a RENAME id TO key;\nALTER TABLE b RENAME TO d;\nDROP FUNCTION g(text);",
    "CREATE TYPE e AS ENUM ('x');\nCREATE TABLE h (id int);\nDROP TABLE IF EXISTS h, a;",
  ]);
  expect(own).toMatchObject({
    TABLE: new Set(["d"]),
    FUNCTION: new Set(["f(x text, y int)"]),
    TYPE: new Set(["e"]),
  });
});

// Backups and restores in a database that other programs use too.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { Readable } from "node:stream";
import { json } from "node:stream/consumers";
import { gunzipSync, gzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, it } from "vitest";
import { db, pool } from "@/lib/server/platform/db/client";
import { withConnection } from "@/lib/server/platform/db/connect";
import { migrate } from "@/lib/server/platform/db/migrate";
import { emptyDatabase } from "@/test/database";
import { RELEASES } from "@/test/release-facts";
import { backUp } from "./back-up";
import { SectionReader, SIGNATURE, writeSection } from "./frames";
import type { Manifest } from "./manifest";
import { restore } from "./restore";

const folder = mkdtempSync(path.join(tmpdir(), "galley-shared-"));
const file = path.join(folder, "shared.backup");
afterAll(() => rmSync(folder, { recursive: true }));

const THEIRS = `
  CREATE EXTENSION citext;
  CREATE TYPE mood AS ENUM ('calm');
  CREATE TABLE staff (id serial PRIMARY KEY, name citext, mood mood);
  CREATE TABLE rota (staff_id int CONSTRAINT on_staff REFERENCES staff);
  CREATE VIEW staff_names AS SELECT name FROM staff;
  CREATE SEQUENCE ticket;
  CREATE FUNCTION fold_label(n int) RETURNS int RETURN n + 1;
  INSERT INTO staff (name, mood) VALUES ('Desk', 'calm');
  INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at) VALUES ('t', '', '20260101_staff', now());
  SELECT nextval('ticket'), graphile_worker.add_job('their-job')`;

/** An object that was dropped and made again has another oid. */
const theirState = async () =>
  (
    await pool().query(`
      SELECT (SELECT array_agg(name::text) FROM staff_names) AS names, fold_label(1), 'mood'::regtype::oid AS mood,
        (SELECT last_value FROM ticket) AS ticket, (SELECT last_value FROM staff_id_seq) AS staff,
        (SELECT oid FROM pg_constraint WHERE conname = 'on_staff') AS key, 'public'::regnamespace::oid AS schema,
        (SELECT array_agg(id) FROM graphile_worker.jobs WHERE task_identifier = 'their-job') AS jobs,
        (SELECT count(*) FROM _prisma_migrations WHERE id = 't') AS migrations`)
  ).rows;

let url: string;

beforeAll(async () => {
  url = process.env.DATABASE_URL!;
  await pool().query(THEIRS);
  await pool().query(
    "ALTER TABLE setting ADD note citext DEFAULT 'theirs'; INSERT INTO setting VALUES ('a', '1')",
  );
  await backUp(url, file);
});

it("backs up and replaces only what is Galley's, also over a later release's data", async () => {
  expect(gunzipSync(readFileSync(file)).toString()).not.toMatch(/staff|ticket"|their-job/);
  await pool().query(`
    UPDATE setting SET value = '2'; INSERT INTO staff (name) VALUES ('Night'); SELECT nextval('ticket');
    CREATE TABLE later (id int);
    INSERT INTO _prisma_migrations (id, checksum, migration_name, logs, finished_at)
    VALUES ('l', '', '9999_later', 'CREATE TABLE later (id int);', now())`);
  const before = await theirState();

  expect((await restore(url, file, { replace: true })).leftOut).toEqual(["setting.note"]);
  await migrate(url);

  expect(await theirState()).toEqual(before);
  expect(await db().setting.findUnique({ where: { name: "a" } })).toEqual({ name: "a", value: "1" });
  expect((await pool().query("SELECT to_regclass('later') AS later")).rows).toEqual([{ later: null }]);
});

it("changes nothing while another program's view or key needs one of Galley's tables", async () => {
  await pool().query(
    "CREATE VIEW report AS SELECT name FROM batch; CREATE TABLE pin (id text REFERENCES target)",
  );
  await expect(restore(url, file, { replace: true })).rejects.toThrow(
    /^Nothing was changed(?=.*view report depends on table batch)(?=.*on table pin depends).*remove that first/,
  );
  await pool().query("DROP VIEW report; DROP TABLE pin");
});

it("refuses to back up a database that has lost a table", async () => {
  await pool().query("ALTER TABLE comment RENAME TO aside");
  await expect(backUp(url, path.join(folder, "none"))).rejects.toThrow(/table comment is missing/);
  await pool().query("ALTER TABLE aside RENAME TO comment");
});

it("restores an earlier release's backup that holds another program's table and sequence", async () => {
  const whole = gunzipSync(readFileSync(path.join(RELEASES, "0.1.0.backup")));
  const reader = new SectionReader(Readable.from([whole.subarray(SIGNATURE.length)])[Symbol.asyncIterator]());
  const manifest = (await json(reader.section())) as Manifest;
  const parts = [SIGNATURE];
  const add = async (section: AsyncIterable<Buffer> | Buffer[]) => {
    for await (const bytes of writeSection(section)) parts.push(bytes);
  };
  const tables = [{ name: "staff", columns: ["id"] }, ...manifest.tables];
  const sequences = [{ name: "ticket", value: "999" }, ...manifest.sequences];
  await add([Buffer.from(JSON.stringify({ ...manifest, tables, sequences }))]);
  await add([Buffer.from("their rows")]);
  for (let left = manifest.tables.length; left > 0; left--) await add(reader.section());
  const old = path.join(folder, "old.backup");
  writeFileSync(old, gzipSync(Buffer.concat(parts), { level: 1 }));

  const before = await theirState();
  expect((await restore(url, old, { replace: true })).leftOut).toEqual(["staff"]);
  expect(await theirState()).toEqual(before);
  expect(await db().batch.count()).toBe(2);
});

it("never takes another program's table for Galley's because of its name", async () => {
  const other = await emptyDatabase();
  await withConnection(other, async (client) => {
    await client.query(
      "CREATE TABLE worker_heartbeat (id int); CREATE TABLE batch AS SELECT 'theirs' AS name",
    );
    const clash = /"batch" already exists, so rename that object, which is not Galley's/;
    await expect(restore(other, file, { replace: true })).rejects.toThrow(clash);
    await expect(backUp(other, path.join(folder, "none"))).rejects.toThrow(/no Galley data/);

    await client.query(`
      CREATE TABLE _prisma_migrations AS
      SELECT '0001_init' AS migration_name, '' AS checksum, '' AS logs, now() AS finished_at`);
    await expect(restore(other, file, { replace: true })).rejects.toThrow(
      /_prisma_migrations .* is not Galley's/,
    );
    await expect(migrate(other)).rejects.toThrow(/_prisma_migrations .* is not Galley's/);
    expect((await client.query("SELECT * FROM batch")).rows).toEqual([{ name: "theirs" }]);
  });
});

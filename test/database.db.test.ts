import { beforeEach, expect, it } from "vitest";
import { pool } from "@/lib/server/platform/db/client";
import { connect } from "@/lib/server/platform/db/connect";
import { story } from "./archive";
import { useFreshDatabase } from "./database";
import { liveTarget, push, signedBatchOf } from "./pushing";

beforeEach(useFreshDatabase);

async function contents() {
  const { rows: tables } = await pool().query(
    "SELECT relid::regclass::text AS name FROM pg_stat_user_tables ORDER BY 1",
  );
  const rows = tables.map(({ name }) => `SELECT '${name}' AS name, t::text AS value FROM ${name} t`);
  const counters = "SELECT sequencename, last_value::text FROM pg_sequences";
  return (await pool().query(`${[...rows, counters].join(" UNION ALL ")} ORDER BY 1, 2`)).rows;
}

it("a database that is used again holds what a new one holds", async () => {
  // A changed schema forces a new copy.
  await pool().query("CREATE TABLE stray (id int)");
  await useFreshDatabase();
  const [url, fresh] = [process.env.DATABASE_URL, await contents()];
  expect((await pool().query("SELECT to_regclass('stray') AS found")).rows).toEqual([{ found: null }]);

  await liveTarget();
  await push(await signedBatchOf([story("a")]));
  expect(await contents()).not.toEqual(fresh);
  // The push's own connection takes a moment to close.
  const connections =
    "SELECT FROM pg_stat_activity WHERE datname = current_database() AND usename IS NOT NULL";
  await expect.poll(async () => (await pool().query(connections)).rowCount === pool().totalCount).toBe(true);
  await useFreshDatabase();
  expect(await contents()).toEqual(fresh);

  const [{ is_superuser }] = (await pool().query("SHOW is_superuser")).rows;
  expect(process.env.DATABASE_URL === url).toBe(is_superuser === "on");
});

it("a database is not used again while a connection or a lock is left in it", async () => {
  const first = process.env.DATABASE_URL;
  const left = await connect(first);
  await useFreshDatabase();
  await left.end();
  const second = process.env.DATABASE_URL;
  expect(second).not.toBe(first);

  await pool().query("SELECT pg_advisory_lock(1)");
  await useFreshDatabase();
  expect(process.env.DATABASE_URL).not.toBe(second);
});

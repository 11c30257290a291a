import { randomBytes } from "node:crypto";
import { mkdirSync } from "node:fs";
import path from "node:path";
import { withConnection } from "@/lib/server/platform/db/connect";
import { migrate } from "@/lib/server/platform/db/migrate";
import { openEmbedded, type Database } from "@/lib/server/platform/db/embedded/open-embedded";
import { PACKAGE_ROOT } from "@/lib/server/platform/base/paths";

const PREFIX = "galley_test_";
const DAY = 86_400_000;

/** A copy's name begins with the name of its original. */
async function dropDatabases(serverUrl: string, name: string): Promise<void> {
  await withConnection(serverUrl, async (client) => {
    const { rows } = await client.query("SELECT datname FROM pg_database WHERE datname ^@ $1", [name]);
    for (const { datname } of rows) await client.query(`DROP DATABASE IF EXISTS ${datname} WITH (FORCE)`);
  });
}

/** `GALLEY_TEST_DATABASE_URL`, or else an embedded Postgres, which test runs at the same time share. */
export async function openTestServer(): Promise<Database> {
  const url = process.env.GALLEY_TEST_DATABASE_URL;
  if (url) return { url, close: async () => undefined };
  const folder = path.join(PACKAGE_ROOT, "node_modules", ".cache", "galley-test");
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const server = await openEmbedded(folder);

  // Test data need not survive a power cut, and each new or dropped database would wait for the disk.
  await withConnection(server.url, async (client) => {
    for (const name of ["fsync", "synchronous_commit", "full_page_writes"])
      await client.query(`ALTER SYSTEM SET ${name} = off`);
    await client.query("SELECT pg_reload_conf()");
  });

  // A run that was interrupted leaves its databases behind.
  const { rows } = await withConnection(server.url, (client) =>
    client.query("SELECT datname FROM pg_database WHERE datname BETWEEN $1 AND $2", [
      PREFIX,
      PREFIX + (Date.now() - DAY),
    ]),
  );
  for (const { datname } of rows) await dropDatabases(server.url, datname);
  return server;
}

const nameOf = (url: string): string => new URL(url).pathname.slice(1);

/** A new database, empty unless it is a copy of another. Closing it drops it, with any copies that are left. */
export async function createDatabase(serverUrl: string, copyOf?: string): Promise<Database> {
  const name = `${copyOf ? nameOf(copyOf) : PREFIX + Date.now()}_${randomBytes(4).toString("hex")}`;
  const template = copyOf ? nameOf(copyOf) : "template1";
  await withConnection(serverUrl, (client) => client.query(`CREATE DATABASE ${name} TEMPLATE ${template}`));
  const url = Object.assign(new URL(serverUrl), { pathname: name }).href;
  return { url, close: () => dropDatabases(serverUrl, name) };
}

/** The test server with one migrated database on it, since a copy is quicker to make than the tables. */
export async function openTemplate(): Promise<Database & { serverUrl: string }> {
  const server = await openTestServer();
  const template = await createDatabase(server.url);
  await migrate(template.url);
  return { url: template.url, serverUrl: server.url, close: () => template.close().finally(server.close) };
}

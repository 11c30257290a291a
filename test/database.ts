import { inject } from "vitest";
import { disconnect, pool } from "@/lib/server/platform/db/client";
import type { Database } from "@/lib/server/platform/db/embedded/open-embedded";
import { createDatabase } from "./postgres";
import { rewind, takeSnapshot, type Snapshot } from "./snapshot";

const SESSIONS = `
  SELECT count(*)::int AS connections, count(*) FILTER (
    WHERE state LIKE 'idle in%' OR pid IN (SELECT pid FROM pg_locks WHERE locktype = 'advisory')
  )::int AS busy
  FROM pg_stat_activity WHERE datname = current_database() AND backend_type = 'client backend'`;

const extras: Database[] = [];
/** This process's database, which passes from test to test and from file to file. */
let own: { database: Database; snapshot: Snapshot } | undefined;
let freshStarts = 0;

/** Differs for each fresh database, even where the address stays the same. */
export const databaseKey = (): string => `${process.env.DATABASE_URL} ${freshStarts}`;

/** The address of a database with no tables, which lasts until the file's tests end. */
export async function emptyDatabase(): Promise<string> {
  const database = await createDatabase(inject("serverUrl"));
  extras.push(database);
  return database.url;
}

export async function useDatabase(url: string): Promise<void> {
  // The address comes first, or work that outlived its test could open the old database again meanwhile.
  process.env.DATABASE_URL = url;
  await disconnect();
}

/** Refuses if the last test left a query, a lock or a connection behind, which could reach the next one. */
async function reuse({ database, snapshot }: NonNullable<typeof own>): Promise<boolean> {
  if (process.env.DATABASE_URL !== database.url) await useDatabase(database.url);
  if (pool().idleCount < pool().totalCount) return false;
  const client = await pool().connect();
  try {
    const [{ connections, busy }] = (await client.query(SESSIONS)).rows;
    return busy === 0 && connections === pool().totalCount && (await rewind(client, snapshot));
  } finally {
    client.release();
  }
}

/**
 * Gives a database as the migrations leave it, and discards what the last one held. Every `*.db.test.ts` file
 * starts with one. Pass it to `beforeEach` to give each test its own.
 */
export async function useFreshDatabase(): Promise<void> {
  freshStarts++;
  if (own && (await reuse(own).catch(() => false))) return;
  if (own) extras.push(own.database);
  own = undefined;
  const database = await createDatabase(inject("serverUrl"), inject("templateUrl"));
  await useDatabase(database.url);
  own = { database, snapshot: await takeSnapshot(pool()) };
}

/** Drops all but this process's own, which goes with the template. */
export async function dropDatabases(): Promise<void> {
  if (process.env.DATABASE_URL !== own?.database.url) await disconnect();
  await Promise.all(extras.splice(0).map((database) => database.close()));
}

// Every connection to Postgres is opened here, so that none depends on the defaults of a server, database or role.
import pg from "pg";
import { readDatabaseUrl } from "./database-url";

/** The name on a web process's pooled connections, by which a restore can tell that it is running. */
export const SERVING = "galley serve";

export const CONNECT_MS = 10_000;
/** A pooler has few connections to give, and one process must not sit on those that another is waiting for. */
const IDLE_BEHIND_POOLER_MS = 1000;

const SESSION = Object.entries({
  // A migration, a backup or a step of a job takes as long as the archive needs, and may wait for a lock.
  statement_timeout: "0",
  lock_timeout: "0",
  idle_in_transaction_session_timeout: "0",
  // The drivers read and write values as text, and understand only these forms.
  TimeZone: "UTC",
  DateStyle: "ISO, MDY",
  IntervalStyle: "postgres",
  bytea_output: "hex",
  extra_float_digits: "1",
  client_encoding: "UTF8",
  standard_conforming_strings: "on",
  // Prisma names this schema in its queries, so raw SQL must find the same tables.
  search_path: "public",
  // A statement that waited for a lock must see what the lock's holder wrote.
  default_transaction_isolation: "read committed",
  // Compiling a plan costs more than any of these queries gains from it.
  jit: "off",
})
  .map(([name, value]) => `SET ${name} = '${value}';`)
  .join(" ");

/** A server that is too old for Galley lacks both, and must still say its version. Version 17 added the second. */
const NEWER_LIMITS = `
  SELECT set_config(name, '0', false) FROM unnest('{idle_session_timeout, transaction_timeout}'::text[]) name
  WHERE current_setting(name, true) IS NOT NULL;`;

async function prepareSession(client: pg.ClientBase, asked: Map<string, string>): Promise<void> {
  const theirs = [...asked].map(
    ([name, value]) => `SELECT set_config(${pg.escapeLiteral(name)}, ${pg.escapeLiteral(value)}, false);`,
  );
  await client.query(`${theirs.join(" ")} ${SESSION} ${NEWER_LIMITS}`);
}

export async function backendOf(client: pg.ClientBase): Promise<number | undefined> {
  return (await client.query<{ pid: number }>("SELECT pg_backend_pid() AS pid")).rows[0]?.pid;
}

/** Postgres greets a client with the id of the process that serves it. A pooler makes one up. */
export async function isBehindPooler(client: pg.ClientBase): Promise<boolean> {
  return (await backendOf(client)) !== (client as { processID?: number }).processID;
}

/** A connection with nothing set on it. If Postgres drops it, its queries fail but the process lives. */
export async function connectBare(url: string | undefined, config: pg.ClientConfig): Promise<pg.Client> {
  const { connectionString } = readDatabaseUrl(url);
  const client = new pg.Client({ connectionString, connectionTimeoutMillis: CONNECT_MS, ...config });
  client.on("error", () => undefined);
  await client.connect();
  return client;
}

/** A connection of its own, outside any pool. */
export async function connect(url: string | undefined, name = "galley"): Promise<pg.Client> {
  const client = await connectBare(url, { application_name: name });
  try {
    await prepareSession(client, readDatabaseUrl(url).settings);
    return client;
  } catch (error) {
    await client.end();
    throw error;
  }
}

export async function withConnection<T>(
  url: string | undefined,
  work: (client: pg.Client) => Promise<T>,
): Promise<T> {
  const client = await connect(url);
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}

/** A connection that Postgres drops fails its query, not the process. */
export function createPool(url: string | undefined, config: pg.PoolConfig): pg.Pool {
  const { connectionString, settings } = readDatabaseUrl(url);
  const pool: pg.Pool = new pg.Pool({
    ...config,
    connectionString,
    async onConnect(client) {
      await prepareSession(client, settings);
      if (await isBehindPooler(client)) pool.options.idleTimeoutMillis = IDLE_BEHIND_POOLER_MS;
    },
  });
  return pool.on("error", () => undefined).on("connect", (client) => client.on("error", () => undefined));
}

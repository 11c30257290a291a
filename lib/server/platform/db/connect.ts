import pg from "pg";

/** The name on a web process's pooled connections, by which a restore can tell that it is running. */
export const SERVING = "galley serve";

/** A connection of its own, outside the pool. If Postgres drops it, its queries fail but the process lives. */
export async function connect(url: string | undefined, name = "galley"): Promise<pg.Client> {
  const client = new pg.Client({
    connectionString: url,
    application_name: name,
    connectionTimeoutMillis: 10_000,
  });
  client.on("error", () => undefined);
  await client.connect();
  return client;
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

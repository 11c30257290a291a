import { Refusal } from "@/lib/server/platform/base/errors";
import { dataDir } from "@/lib/server/platform/base/paths";
import { disconnect } from "./client";
import { connect } from "./connect";
import { openEmbedded, type Database } from "./embedded/open-embedded";

const OLDEST_POSTGRES = 15;

async function openOwn(url: string): Promise<Database> {
  if (!/^postgres(ql)?:\/\//.test(url)) {
    throw new Refusal(
      "invalid",
      "DATABASE_URL must look like postgresql://user:password@host:5432/database.",
    );
  }
  const client = await connect(url).catch((error: NodeJS.ErrnoException) => {
    // The address is given without its password.
    const place = URL.canParse(url) ? `at ${new URL(url).host}${new URL(url).pathname}` : "in DATABASE_URL";
    const reason = error.code === "ECONNREFUSED" ? "nothing is listening there" : error.message || error.code;
    throw new Refusal("unavailable", `Cannot reach the database ${place}: ${reason}.`);
  });
  const { rows } = await client.query<{ major: number; encoding: string }>(
    "SELECT current_setting('server_version_num')::int / 10000 AS major, getdatabaseencoding() AS encoding",
  );
  await client.end();
  if (rows.some(({ major, encoding }) => major < OLDEST_POSTGRES || encoding !== "UTF8")) {
    throw new Refusal(
      "invalid",
      `Galley needs Postgres ${OLDEST_POSTGRES} or later, and a database in UTF8.`,
    );
  }
  return { url, close: async () => undefined };
}

/** Runs a command with `DATABASE_URL` set: to your own Postgres if it was given, else to the embedded one. */
export async function withDatabase<T>(work: (url: string) => Promise<T>): Promise<T> {
  const given = process.env.DATABASE_URL;
  const database = await (given ? openOwn(given) : openEmbedded(dataDir()));
  process.env.DATABASE_URL = database.url;
  try {
    return await work(database.url);
  } finally {
    // A query that hangs must not keep the command from ending.
    await Promise.race([disconnect(), new Promise((resolve) => setTimeout(resolve, 3000).unref())]);
    await database.close();
  }
}

import type pg from "pg";
import { Refusal } from "@/lib/server/platform/base/errors";
import { backendOf, CONNECT_MS, connectBare, isBehindPooler, withConnection } from "./connect";
import { explainConnection } from "./explain-connection";

const OLDEST_POSTGRES = 15;

interface Server {
  major: number;
  encoding: string;
}

/** Bare, because a setting would stay on a pooler's shared connection, and reach other programs. */
async function withProbe<T>(url: string, work: (client: pg.Client) => Promise<T>): Promise<T> {
  const client = await connectBare(url, { application_name: "galley", query_timeout: CONNECT_MS });
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}

/**
 * In session mode, two clients each keep one server process to themselves. Each asks twice running, as a pooler
 * that hands its connections out in turn could otherwise pass.
 */
function sharesSessions(url: string): Promise<boolean> {
  return withProbe(url, async (first) => {
    if (!(await isBehindPooler(first))) return false;
    return withProbe(url, async (second) => {
      const served = [];
      for (const client of [first, first, second, second, first]) served.push(await backendOf(client));
      const [a, b, c, d, e] = served;
      return a !== b || a !== e || c !== d || a === c;
    });
  });
}

export function refuseUnfit({ major, encoding }: Server): void {
  if (major < OLDEST_POSTGRES) {
    throw new Refusal(
      "invalid",
      `This server runs Postgres ${major} and Galley needs ${OLDEST_POSTGRES} or later, so upgrade it, or unset DATABASE_URL to use the embedded one.`,
    );
  }
  if (encoding !== "UTF8") {
    throw new Refusal(
      "invalid",
      `This database is in ${encoding} and Galley needs UTF8, so make one with \`createdb --encoding UTF8 --template template0\`.`,
    );
  }
}

async function check(url: string): Promise<void> {
  if (await sharesSessions(url)) {
    throw new Refusal(
      "invalid",
      "DATABASE_URL leads to a pooler in transaction or statement mode, where Galley's locks do not hold, so set pool_mode = session or connect to Postgres directly.",
    );
  }
  const { rows } = await withConnection(url, (client) =>
    client.query<Server>(
      "SELECT current_setting('server_version_num')::int / 10000 AS major, getdatabaseencoding() AS encoding",
    ),
  );
  rows.forEach(refuseUnfit);
}

/** Refuses, with the cause and the cure, unless Galley can work with the Postgres at this address. */
export async function checkServer(url: string): Promise<void> {
  await check(url).catch((error: unknown) => {
    throw error instanceof Refusal ? error : new Refusal("unavailable", explainConnection(error, url));
  });
}

import { Refusal } from "@/lib/server/platform/base/errors";
import { dataDir, dataDirFault } from "@/lib/server/platform/base/paths";
import { checkServer } from "./check-server";
import { disconnect } from "./client";
import { openEmbedded, type Database } from "./embedded/open-embedded";
import { MALFORMED_URL } from "./explain-connection";

async function open(url: string | undefined): Promise<Database> {
  if (!url) return openEmbedded(dataDir()).catch((error: unknown) => Promise.reject(dataDirFault(error)));
  if (!/^postgres(ql)?:\/\//.test(url)) throw new Refusal("invalid", MALFORMED_URL);
  await checkServer(url);
  return { url, close: async () => undefined };
}

/** Runs a command with `DATABASE_URL` set: to your own Postgres if it was given, else to the embedded one. */
export async function withDatabase<T>(work: (url: string) => Promise<T>): Promise<T> {
  const database = await open(process.env.DATABASE_URL);
  process.env.DATABASE_URL = database.url;
  try {
    return await work(database.url);
  } finally {
    // A query that hangs must not keep the command from ending.
    await Promise.race([disconnect(), new Promise((resolve) => setTimeout(resolve, 3000).unref())]);
    await database.close();
  }
}

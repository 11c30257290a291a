import { chmod, mkdtemp, rm } from "node:fs/promises";
import { join } from "node:path";
import { openEmbedded } from "@/lib/server/platform/db/embedded/open-embedded";
import type { Bench } from "@/scripts/bench/bench";

/** A new Postgres, of the same build and with the same settings as Galley's. */
export async function withOwnDatabase<T>(bench: Bench, work: (url: string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(bench.scratch, "baseline-"));
  await chmod(folder, 0o755);
  const database = await openEmbedded(folder);
  // Postgres runs detached, so Ctrl-C would not reach it.
  const interrupt = (): void => void database.close().finally(() => process.exit(130));
  process.once("SIGINT", interrupt);
  try {
    return await work(database.url);
  } finally {
    process.off("SIGINT", interrupt);
    await database.close();
    await rm(folder, { recursive: true });
  }
}

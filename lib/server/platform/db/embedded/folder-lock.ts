import { existsSync, rmSync, statSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { commandOf } from "@/lib/server/platform/base/processes";
import { writeOnce } from "@/lib/server/platform/base/write-once";

/** After a reboot the holder's id may belong to another process, so a lock also lapses by age. */
const LAPSES_AFTER = 120_000;

/** Lets one process at a time start or stop the database in a folder. */
export async function withFolderLock<T>(folder: string, work: () => Promise<T>): Promise<T> {
  const file = path.join(folder, "postgres.lock");
  const mine = `${process.pid} ${crypto.randomUUID()}`;
  for (;;) {
    let holder: string;
    try {
      holder = writeOnce(file, () => mine);
    } catch (error) {
      // The holder let go between our two looks.
      const raced = ["ENOENT", "EEXIST"].includes((error as NodeJS.ErrnoException).code ?? "");
      if (raced && existsSync(folder)) continue;
      throw error;
    }
    if (holder === mine) break;
    const age = Date.now() - (statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? Date.now());
    if (commandOf(parseInt(holder)) === undefined || age > LAPSES_AFTER) rmSync(file, { force: true });
    else await sleep(100);
  }
  try {
    return await work();
  } finally {
    rmSync(file, { force: true });
  }
}

import { accessSync, constants, statSync } from "node:fs";
import path from "node:path";
import { backUp } from "@/lib/server/runtime/backup/back-up";
import { restore } from "@/lib/server/runtime/backup/restore";
import { withDatabase } from "@/lib/server/platform/db/open-database";
import { Refusal } from "@/lib/server/platform/base/errors";
import { checkSecret } from "@/lib/server/runtime/start/check-secret";

function ensureAccess(place: string, mode: number, complaint: string): void {
  try {
    accessSync(place, mode);
  } catch {
    throw new Refusal("invalid", complaint);
  }
}

/** Prints only the file's path, for scripts. Given a folder, it names the file itself. */
export async function backUpTo(given = "."): Promise<void> {
  const name = `galley-${new Date().toISOString().slice(0, 19).replace(/:/g, "")}.backup`;
  const file = path.resolve(given, statSync(given, { throwIfNoEntry: false })?.isDirectory() ? name : "");
  ensureAccess(
    path.dirname(file),
    constants.W_OK,
    `Cannot write to the folder ${path.dirname(file)}; create it, or give another.`,
  );
  // The finished backup is renamed into place, which would replace a pipe or a device.
  if (statSync(file, { throwIfNoEntry: false })?.isFile() === false)
    throw new Refusal("invalid", `${file} is not an ordinary file; give a file or a folder.`);
  await withDatabase((url) => backUp(url, file));
  console.log(file);
}

export async function restoreFrom(file: string, replace = false): Promise<void> {
  ensureAccess(file, constants.R_OK, `Cannot read ${file}; check its name and its permissions.`);
  await withDatabase(async (url) => {
    const { createdAt, leftOut } = await restore(url, file, { replace });
    console.log(`Restored the backup made at ${createdAt}.`);
    console.log(
      "Graf.ly keeps what was sent after that time. So the next push looks each article up first, and so do " +
        "later pushes, until an admin turns this off under Settings → Targets.",
    );
    if (leftOut.length > 0) console.error(`Left out, as they are not Galley's: ${leftOut.join(", ")}.`);
    const warning = await checkSecret({ adopt: false });
    if (warning) console.error(warning);
  });
}

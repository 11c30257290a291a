import { accessSync, constants, existsSync, mkdirSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { Refusal } from "./errors";

function findRoot(folder: string): string {
  const parent = path.dirname(folder);
  return existsSync(path.join(folder, "package.json")) || parent === folder ? folder : findRoot(parent);
}

/** The checkout or the installed package, whether this runs from source or from the bundle. */
export const PACKAGE_ROOT: string = findRoot(import.meta.dirname);

function defaultDataDir(): string {
  // An installed package, or its build folder, can be replaced at any time, so data must not be kept inside
  // it.
  const installed = PACKAGE_ROOT.split(path.sep).some(
    (part) => part === "node_modules" || part === "galley-builds",
  );
  if (!installed) return path.join(PACKAGE_ROOT, ".galley");
  return path.join(process.env.XDG_DATA_HOME || path.join(homedir(), ".local", "share"), "galley");
}

const chosenDataDir = (): string => path.resolve(process.env.GALLEY_DATA_DIR || defaultDataDir());

/** Words a failure of the file system in the data folder. Any other error is returned as it is. */
export function dataDirFault(error: unknown): unknown {
  const { code = "" } = Object(error) as NodeJS.ErrnoException;
  const folder = chosenDataDir();
  if (/^(ENOSPC|EDQUOT)$/.test(code)) {
    return new Refusal(
      "unavailable",
      `The disk that holds ${folder} is full; free some space, or set GALLEY_DATA_DIR to a folder on another.`,
    );
  }
  if (!/^(EACCES|EPERM|EROFS|ENOTDIR|EISDIR|EEXIST|ENOENT)$/.test(code)) return error;
  return new Refusal(
    "forbidden",
    `Cannot write to the folder ${folder} (${code}); run Galley as its owner, or set GALLEY_DATA_DIR to another.`,
  );
}

/** Where the embedded database and the secret live. It is created on first use. */
export function dataDir(): string {
  const folder = chosenDataDir();
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw dataDirFault(error);
  }
  return folder;
}

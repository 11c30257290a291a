import { readdir, realpath, stat } from "node:fs/promises";
import { join } from "node:path";
import { isLitter } from "@/lib/core/format/reader/recognise";

export interface ListedFile {
  path: string;
  /** Found in a folder rather than named. */
  member: boolean;
  /** Undefined for what can only be read once from its start, such as a pipe. */
  size?: number;
  /** Why it cannot be opened. */
  failure?: unknown;
}

export const STANDARD_INPUT = "-";

/**
 * Sorts part-2 before part-10. The order matters because the first definition of an object is the one used.
 */
const byName = new Intl.Collator("en", { numeric: true }).compare;

/** The files that some paths name, folders opened to any depth, each file once. */
export async function listFiles(paths: string[]): Promise<ListedFile[]> {
  const files: ListedFile[] = [];
  const seen = new Set<string>();

  async function visit(path: string, member: boolean): Promise<void> {
    try {
      const stats = path === STANDARD_INPUT ? undefined : await stat(path);
      const real = stats?.isFile() || stats?.isDirectory() ? await realpath(path) : path;
      if (seen.has(real)) return;
      seen.add(real);
      if (stats?.isFile()) files.push({ path, member, size: stats.size });
      else if (stats?.isDirectory()) await visitFolder(path, member);
      else if (!member) files.push({ path, member });
    } catch (failure) {
      files.push({ path, member, failure });
    }
  }

  async function visitFolder(folder: string, member: boolean): Promise<void> {
    const names = (await readdir(folder)).filter((name) => !isLitter(name)).sort(byName);
    if (!names.length && !member) throw new Error("the folder is empty");
    for (const name of names) await visit(join(folder, name), true);
  }

  for (const path of paths) await visit(path, false);
  return files;
}

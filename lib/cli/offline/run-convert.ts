import { access, constants, realpath, stat } from "node:fs/promises";
import { dirname } from "node:path";
import { listFiles } from "@/lib/cli/list-files";
import { writeWhole } from "@/lib/cli/write-whole";
import { chooseOutgoing, cleanedLines, upgradedLines } from "@/lib/core/recipe/outgoing";
import { pushOrder } from "@/lib/grafly/push-order";
import type { Written } from "./check-files";
import { Cleaning } from "./cleaning";
import { printReport, readSet, type CheckOptions, type Streams } from "./run-check";

export interface ConvertOptions extends CheckOptions {
  out: string;
}

/** Before the long work begins. The output must never replace what it was made from. */
async function checkDestination(paths: string[], { out, recipe }: ConvertOptions): Promise<void> {
  const existing = await stat(out).catch(() => null);
  if (existing?.isDirectory()) throw new Error(`${out} is a folder. Give --out the name of a file.`);
  if (existing && !existing.isFile()) return;
  await access(dirname(out), constants.W_OK).catch(() => {
    throw new Error(`${out} cannot be written: its folder does not exist, or permission is denied.`);
  });
  if (!existing) return;
  const real = await realpath(out);
  for (const { path } of await listFiles(recipe === undefined ? paths : [...paths, recipe]))
    if ((await realpath(path).catch(() => null)) === real)
      throw new Error(`${out} is one of the files to be read. Give --out another place.`);
}

/** Writes the documents, prints the report and gives the exit code, which is as for `check`. */
export async function runConvert(
  paths: string[],
  options: ConvertOptions,
  streams: Streams = process,
): Promise<0 | 1 | 2> {
  await checkDestination(paths, options);
  const cleaning = await Cleaning.open(options);
  try {
    const checked = await readSet(paths, options, cleaning, streams);
    const { working } = cleaning;
    let output: Written = { file: options.out, written: null, changed: 0, settled: 0, leftOut: [] };
    // A file that lacks a whole input would pass for the complete archive.
    if (checked.failures.length === 0) {
      const cleaned = options.advice === true || options.recipe !== undefined;
      const { outgoing, leftOut } = chooseOutgoing(working, cleaned);
      const lines = cleaned ? cleanedLines(working, pushOrder(outgoing)) : upgradedLines(working, outgoing);
      await writeWhole(lines, options.out);
      const settled = Object.keys(working.policy.resolutions).length;
      output = { ...output, written: outgoing.length, changed: working.changed, settled, leftOut };
    }
    const code = await printReport({ ...checked, output }, options, streams);
    return code === 0 && working.drafts.size > 0 ? 1 : code;
  } finally {
    cleaning.close();
  }
}

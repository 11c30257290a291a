import type { Writable } from "node:stream";
import { printable } from "@/lib/cli/printable";
import { withProgress } from "@/lib/cli/progress";
import { counted } from "@/lib/server/platform/base/wording";
import { DEFAULT_POLICY } from "@/lib/core/model/policy";
import type { Level } from "@/lib/core/model/types";
import type { SourceChoices } from "@/lib/core/sources/source";
import { checkFiles, type Checked, type CheckedRecord } from "./check-files";
import type { Cleaning, CleaningOptions } from "./cleaning";
import { jsonReport } from "./json-report";
import type { SiteOptions } from "./site-check";
import { textReport } from "./text-report";

export interface CheckOptions extends Partial<SiteOptions>, Partial<SourceChoices>, CleaningOptions {
  /** The levels besides errors that give exit code 1. `warning` includes `gap`. */
  failOn?: Level[];
  json?: boolean;
  notes?: boolean;
  examples: number;
}

type Output = Writable & { isTTY?: boolean; columns?: number; hasColors?(): boolean };
export type Streams = { stdout: Output; stderr: Output };

/** Prints the report and gives the exit code: 0 no errors, 1 errors, 2 a file could not be read at all. */
export async function runCheck(
  paths: string[],
  options: CheckOptions,
  streams: Streams = process,
): Promise<0 | 1 | 2> {
  const { recipe, advice, siteAddress, timeZone } = options;
  const isPlain = [recipe, advice, siteAddress, timeZone].every((flag) => flag === undefined);
  const cleaning = isPlain ? undefined : await (await import("./cleaning")).Cleaning.open(options);
  try {
    return await printReport(await readSet(paths, options, cleaning, streams), options, streams);
  } finally {
    cleaning?.close();
  }
}

export async function readSet(
  paths: string[],
  { site, siteUrl, pageUrl, postTypes = [], customFields = [] }: CheckOptions,
  cleaning: Cleaning | undefined,
  { stderr }: Streams,
): Promise<Checked> {
  const { sources, furniture } = cleaning?.recipe ?? {};
  const { timeZone, originalUrlPattern } = cleaning?.policyFor([]) ?? DEFAULT_POLICY;
  const choices = {
    postTypes: [...postTypes, ...(sources?.postTypes ?? [])],
    customFields: [...customFields, ...(sources?.customFields ?? [])],
    timeZone,
  };
  const siteCheck =
    site === undefined
      ? undefined
      : new (await import("./site-check")).SiteCheck({
          site,
          siteUrl,
          pageUrl: pageUrl ?? (originalUrlPattern || undefined),
          furniture,
        });
  return withProgress(
    (progress) =>
      checkFiles(
        paths,
        ({ records, share, pages }) => {
          const [step, count] =
            pages === undefined
              ? ["Checking", counted(records, "record")]
              : ["Comparing", counted(pages, "page")];
          if (stderr.isTTY) progress.show(step, share, count);
        },
        { site: siteCheck, choices, cleaning },
      ),
    stderr,
  );
}

export async function printReport(
  checked: Checked,
  { json, notes = false, examples, failOn = [] }: CheckOptions,
  { stdout, stderr }: Streams,
): Promise<0 | 1 | 2> {
  // An open gap is content that would be lost, so a gate that stops at warnings must not let one through.
  const gate: Level[] = failOn.includes("warning") ? [...failOn, "gap"] : failOn;
  let failsGate = false;
  let hasErrors = checked.remarks.some(({ type }) => type === "refused");
  function* watched(): Generator<CheckedRecord> {
    for (const record of checked.records) {
      hasErrors ||= record.findings.some(({ level }) => level === "error");
      if (gate.length > 0) failsGate ||= record.findings.some(({ level }) => gate.includes(level));
      yield record;
    }
  }
  const report = { ...checked, records: watched() };
  const look = { colour: stdout.hasColors?.() ?? false, width: Math.min(stdout.columns || 110, 110) };
  await writeAll(stdout, json ? jsonReport(report) : textReport(report, { examples, notes, ...look }));

  // When the report goes to a file or a pipe, also name the unreadable files on standard error.
  if (json || !stdout.isTTY) {
    for (const { file, reason } of checked.failures) stderr.write(`${printable(`${file}: ${reason}`)}\n`);
  }
  if (failsGate && !hasErrors && !json)
    await writeAll(stdout, [`Failed, because of --fail-on ${failOn.join(",")}.\n`]);
  return checked.failures.length ? 2 : hasErrors || failsGate ? 1 : 0;
}

/**
 * Waits for each write, so that no output is lost at exit. A reader that closes the pipe early is not an
 * error.
 */
async function writeAll(stream: Writable, pieces: Iterable<string>): Promise<void> {
  let failure: NodeJS.ErrnoException | null | undefined;
  stream.on("error", () => {});
  let text = "";
  async function flush(): Promise<void> {
    failure ??= await new Promise<Error | null | undefined>((resolve) => stream.write(text, resolve));
    text = "";
  }
  for (const piece of pieces) if ((text += piece).length > 64 * 1024) await flush();
  await flush();
  if (failure && failure.code !== "EPIPE") throw failure;
}

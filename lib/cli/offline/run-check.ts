import type { Writable } from "node:stream";
import { printable } from "@/lib/cli/printable";
import { withProgress } from "@/lib/cli/progress";
import { counted } from "@/lib/server/platform/base/wording";
import { checkFiles, type CheckedRecord } from "./check-files";
import { jsonReport } from "./json-report";
import type { SiteOptions } from "./site-check";
import { textReport } from "./text-report";

export interface CheckOptions extends Partial<SiteOptions> {
  json?: boolean;
  notes?: boolean;
  examples: number;
}

type Output = Writable & { isTTY?: boolean; columns?: number; hasColors?(): boolean };

/** Prints the report and gives the exit code: 0 no errors, 1 errors, 2 a file could not be read at all. */
export async function runCheck(
  paths: string[],
  { json, notes = false, examples, site, siteUrl, pageUrl }: CheckOptions,
  { stdout, stderr }: { stdout: Output; stderr: Output } = process,
): Promise<0 | 1 | 2> {
  const siteCheck =
    site === undefined ? undefined : new (await import("./site-check")).SiteCheck({ site, siteUrl, pageUrl });
  const checked = await withProgress(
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
        siteCheck,
      ),
    stderr,
  );

  let hasErrors = checked.remarks.some(({ type }) => type === "refused");
  function* watched(): Generator<CheckedRecord> {
    for (const record of checked.records) {
      hasErrors ||= record.findings.some(({ level }) => level === "error");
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
  return checked.failures.length ? 2 : hasErrors ? 1 : 0;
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

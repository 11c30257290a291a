import { InvalidArgumentError, type Command } from "commander";
import { webUrl } from "@/lib/core/html/allowed-url";
import { patternFault } from "@/lib/core/html/original-url";
import type { CheckOptions } from "./run-check";

function parseExamples(text: string): number {
  if (text === "all") return Infinity;
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("Give a whole number, or all.");
  return Number(text);
}

function parseSiteUrl(text: string): string {
  const url = webUrl(text);
  if (!url) throw new InvalidArgumentError("Give a whole address, such as https://www.example.org/.");
  return url.href;
}

function parsePattern(pattern: string): string {
  const fault = patternFault(pattern);
  if (fault) throw new InvalidArgumentError(fault);
  return pattern;
}

export function addCheckCommand(program: Command): void {
  program
    .command("check")
    .description("check files as one set, with no database")
    .argument("<file...>", "files or folders; - for standard input")
    .option("--json", "print every finding as JSON")
    .option("--notes", "show notes too")
    .option("--examples <number>", "how many places to show for each cause, or all", parseExamples, 3)
    .option(
      "--site <path>",
      "compare each article with its page in a saved site: a folder, zip, tar.gz, WARC or WACZ",
    )
    .option(
      "--site-url <url>",
      "the address of the site's top folder; without it, the top folders are hosts",
      parseSiteUrl,
    )
    .option("--page-url <pattern>", "each article's address, such as {opaque_data.url}", parsePattern)
    .addHelpText(
      "after",
      "\nExit code: 0 no errors, 1 errors or unreadable records, 2 a file could not be read at all.",
    )
    // Commander's own code for a mistyped command is 1, which here would mean that the files have errors.
    .exitOverride(({ exitCode }) => process.exit(exitCode && 2))
    .action(async (paths: string[], options: CheckOptions, command: Command) => {
      if (options.site === undefined && (options.siteUrl ?? options.pageUrl) !== undefined)
        command.error("error: --site-url and --page-url need --site.");
      const { runCheck } = await import("./run-check");
      // A check that could not finish, for example on a full disk, exits with 2. Code 1 would mean errors in
      // the files.
      process.exitCode = await runCheck(paths, options).catch((error: Error) => {
        console.error(`The check could not be finished: ${error.message}`);
        return 2;
      });
    });
}

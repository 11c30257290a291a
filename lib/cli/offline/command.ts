import { InvalidArgumentError, type Command } from "commander";
import { printable } from "@/lib/cli/printable";
import { collectSooner } from "@/lib/core/format/collect-sooner";
import { webUrl } from "@/lib/core/html/allowed-url";
import { patternFault } from "@/lib/core/html/original-url";
import type { CheckOptions } from "./run-check";
import type { ConvertOptions } from "./run-convert";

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

function parseTimeZone(timeZone: string): string {
  try {
    return new Intl.DateTimeFormat("en", { timeZone }).resolvedOptions().timeZone;
  } catch {
    throw new InvalidArgumentError("Give a time zone such as Europe/Lisbon.");
  }
}

function parseNames(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(",").flatMap((name) => name.trim() || [])];
}

function parseLevels(text: string, earlier: string[] = []): string[] {
  const levels = parseNames(text, earlier);
  if (levels.length === 0 || levels.some((level) => !["error", "gap", "warning"].includes(level)))
    throw new InvalidArgumentError("Give gap or warning.");
  return levels;
}

/** Both commands read and check files in the same way. */
function readingCommand(program: Command, name: string, description: string): Command {
  return (
    program
      .command(name)
      .description(description)
      .argument("<file...>", "files or folders; - for standard input")
      .option("--recipe <file>", "apply a recipe's decisions, and report only what remains")
      .option("--advice", "apply all that Galley recommends, and report only what remains")
      .option(
        "--fail-on <level>",
        "also exit with 1 for open gaps (gap), or for gaps and warnings (warning)",
        parseLevels,
      )
      .option("--json", "print every finding as JSON")
      .option("--notes", "show notes too")
      .option("--examples <number>", "how many places to show for each cause, or all", parseExamples, 3)
      .option("--site-address <url>", "the legacy site's address, for relative links", parseSiteUrl)
      .option("--time-zone <zone>", "the legacy site's zone, for dates without one", parseTimeZone)
      .option("--post-types <names>", "further WordPress post types to take, such as page,event", parseNames)
      .option("--custom-fields <names>", "WordPress custom fields to keep", parseNames)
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
      .hook("preAction", (command) => {
        collectSooner();
        const { site, siteUrl, pageUrl } = command.opts<CheckOptions>();
        if (site === undefined && (siteUrl ?? pageUrl) !== undefined)
          command.error("error: --site-url and --page-url need --site.");
      })
  );
}

/** Work that could not finish, for example on a full disk, exits with 2. Code 1 would mean errors in the files. */
async function finish(what: string, work: Promise<number>): Promise<void> {
  process.exitCode = await work.catch((error: Error) => {
    console.error(printable(`The ${what} could not be finished: ${error.message}`));
    return 2;
  });
}

/** The commands that need no database. */
export function addOfflineCommands(program: Command): void {
  readingCommand(program, "check", "check files as one set, with no database").action(
    async (paths: string[], options: CheckOptions) =>
      finish("check", (await import("./run-check")).runCheck(paths, options)),
  );
  readingCommand(program, "convert", "write files as one NDJSON file in format 0.10, with no database")
    .requiredOption("-o, --out <file>", "where to write it")
    .action(async (paths: string[], options: ConvertOptions) =>
      finish("conversion", (await import("./run-convert")).runConvert(paths, options)),
    );
}

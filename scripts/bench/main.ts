import { chmod, mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Argument, Command, InvalidArgumentError } from "commander";
import { messageOf } from "@/lib/core/format/reader/file-fault";
import { generateArticles } from "./archive/generate-articles";
import { readDocuments, repeatDocuments } from "./archive/repeat-documents";
import { writeArchive } from "./archive/write-archive";
import type { Bench, Row, Scenario } from "./bench";
import { bulk } from "./scenarios/bulk";
import { check } from "./scenarios/check";
import { ingest, scaling } from "./scenarios/ingest";
import { push } from "./scenarios/push";
import { busy, reads } from "./scenarios/reads";
import { site } from "./scenarios/site";
import { hardware, table, verdictOf } from "./table";
import { serial } from "./scenarios/serial";
import { whole } from "./scenarios/whole";

const SCENARIOS = { whole, ingest, check, bulk, push, scaling, reads, busy, site, serial } satisfies Record<
  string,
  Scenario
>;
type Name = keyof typeof SCENARIOS;

/** Those that take minutes rather than an hour, and little disk. */
const USUAL: Name[] = ["whole", "ingest", "check", "bulk", "push"];

const HELP = `
Scenarios (${USUAL.join(", ")} unless others are named; "all" runs every one):
  whole    50,000 articles from upload through advice, approval and signing to the export, beside the floor
  ingest   50,000 articles from upload to reviewable, beside the floor and the plain script
  check    galley check on 50,000
  bulk     a fix, an approval and the signing of 50,000, while the console is in use
  push     10,000 to the sandbox, beside a bare loop
  scaling  200,000 against a tenth of that, and the peak memory of each process
  reads    every kind of list, search, page and decision on the large store
  busy     the same from 20 reviewers, while 50,000 more are read
  site     a saved site of 20,000 pages and one of a quarter of that, read and compared
  serial   the share of reading, re-checking and signing 20,000 that more workers cannot take over`;

interface Options {
  articles?: number;
  stored?: number;
  runs: number;
  calls: number;
  workers: number;
  seed: number;
  repeat?: string[];
  dataDir?: string;
  write?: string;
}

function count(text: string): number {
  const digits = text.replace(/[,_]/g, "");
  if (!/^[1-9]\d*$/.test(digits)) throw new InvalidArgumentError("Give a whole number from 1.");
  return Number(digits);
}

async function run(names: (Name | "all")[], options: Options): Promise<void> {
  const { articles, runs, calls, seed, workers } = options;
  const given = options.repeat && (await readDocuments(options.repeat));
  const documents: Bench["documents"] = given ? (part) => repeatDocuments(given, part) : generateArticles;
  if (options.write)
    return writeArchive(options.write, documents({ seed, from: 0, count: articles ?? 50_000 }));

  const scratch = await mkdtemp(join(tmpdir(), "galley-bench-"));
  await chmod(scratch, 0o755);
  const dataDir = resolve(options.dataDir ?? join(scratch, "store"));
  const stored = options.stored ?? articles ?? 1_000_000;
  const chosen = names.includes("all")
    ? (Object.keys(SCENARIOS) as Name[])
    : names.filter((name) => name !== "all");
  const rows: Row[] = [];
  for (const name of chosen.length ? chosen : USUAL) {
    const say = (progress: string): void => console.error(`${name}: ${progress}`);
    try {
      for await (const row of SCENARIOS[name]({
        seed,
        articles,
        runs,
        stored,
        calls,
        workers,
        dataDir,
        scratch,
        documents,
        say,
      })) {
        say(`${row.what}: ${row.measured} ${verdictOf(row)}`);
        rows.push(row);
      }
    } catch (error) {
      // The other scenarios' figures may have taken an hour.
      say(messageOf(error));
      rows.push({ what: name, measured: "failed, as told above", reached: false });
      process.exitCode = 1;
    }
  }
  await rm(scratch, { recursive: true, force: true });

  const archive = options.repeat
    ? `${options.repeat.join(", ")} repeated`
    : `Generated articles, seed ${seed}`;
  console.log(`\n${table(rows)}\n\n${hardware()}.\n${archive}; comparisons are medians of ${runs}.`);
  if (articles || options.stored)
    console.log("The targets are set for the sizes that --help gives, not these.");
}

await new Command("npm run bench --")
  .description("Time Galley against its targets.")
  .addArgument(new Argument("[scenario...]").choices([...Object.keys(SCENARIOS), "all"]))
  .option("--articles <number>", "instead of each scenario's own size", count)
  .option("--stored <number>", "articles in the large store (default: --articles, or 1,000,000)", count)
  .option("--data-dir <folder>", "keep the large store here, and use what it already holds")
  .option(
    "--repeat <file...>",
    "repeat these files or folders under new ids and with varied text, instead of generating articles",
  )
  .option("--runs <number>", "how often to repeat each comparison", count, 3)
  .option("--calls <number>", "timed calls of each kind", count, 100)
  .option("--workers <number>", "how many workers each Galley has", count, 1)
  .option("--seed <number>", "of the archive and of the calls", count, 1)
  .option("--write <file>", "only write the archive, as NDJSON")
  .addHelpText("after", HELP)
  .action(run)
  .parseAsync();

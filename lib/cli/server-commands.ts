import { InvalidArgumentError, type Command } from "commander";

const MOST_WORKERS = 64;

function workerCount(text: string): number {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= MOST_WORKERS) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from 1 to ${MOST_WORKERS}.`);
}

/** The commands that open the database. */
export function addServerCommands(program: Command): void {
  program
    .command("serve")
    .description("run the console and a worker in the foreground")
    .option(
      "--workers <number>",
      "how many workers to run; one for every two cores is enough",
      workerCount,
      1,
    )
    .option("--no-worker", "leave the jobs to other `galley worker` processes")
    .option("--dev", "compile pages as they change (in a checkout)")
    .action(async (options) => {
      await (await import("@/lib/server/runtime/start/serve")).serve(options);
      // Next and the sandbox leave timers and sockets open.
      process.exit();
    });

  program
    .command("worker")
    .description("run one more worker on the same database")
    .action(async () => {
      await (await import("@/lib/server/runtime/start/work")).work();
      process.exit();
    });

  program
    .command("token")
    .description("print an API token for a person, creating them if needed")
    .requiredOption("--email <address>", "who the token is for")
    .requiredOption("--role <role>", "editor, lead, developer or admin; it becomes their role")
    .option("--name <name>", "their name in the console")
    .action(async (options) => (await import("./token")).printToken(options));

  program
    .command("password-link")
    .description("print a one-time link with which a person sets a new password")
    .requiredOption("--email <address>", "who the link is for")
    .action(async (options) => (await import("./password-link")).printPasswordLink(options.email));

  program
    .command("backup")
    .description("write all of Galley's data to one file; Galley may be running")
    .argument("[file]", "where to write it (default: galley-DATE.backup)")
    .action(async (file) => (await import("./backup")).backUpTo(file));

  program
    .command("restore")
    .description("replace Galley's data with a backup; Galley must be stopped")
    .argument("<file>", "a file written by `galley backup`")
    .option("--force", "replace the people and batches that are there")
    .action(async (file, options) => (await import("./backup")).restoreFrom(file, options.force));
}

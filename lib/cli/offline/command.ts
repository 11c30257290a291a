import { InvalidArgumentError, type Command } from "commander";
import type { CheckOptions } from "./run-check";

function parseExamples(text: string): number {
  if (text === "all") return Infinity;
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("Give a whole number, or all.");
  return Number(text);
}

export function addCheckCommand(program: Command): void {
  program
    .command("check")
    .description("check files as one set, with no database")
    .argument("<file...>", "files or folders; - for standard input")
    .option("--json", "print every finding as JSON")
    .option("--notes", "show notes too")
    .option("--examples <number>", "how many places to show for each cause, or all", parseExamples, 3)
    .addHelpText(
      "after",
      "\nExit code: 0 no errors, 1 errors or unreadable records, 2 a file could not be read at all.",
    )
    // Commander's own code for a mistyped command is 1, which here would mean that the files have errors.
    .exitOverride(({ exitCode }) => process.exit(exitCode && 2))
    .action(async (paths: string[], options: CheckOptions) => {
      const { runCheck } = await import("./run-check");
      // A check that could not finish, for example on a full disk, exits with 2. Code 1 would mean errors in
      // the files.
      process.exitCode = await runCheck(paths, options).catch((error: Error) => {
        console.error(`The check could not be finished: ${error.message}`);
        return 2;
      });
    });
}

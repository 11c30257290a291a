import { Command } from "commander";
import { exitWithFailure } from "@/lib/server/runtime/start/explain-failure";
import { description, version } from "@/package.json";
import { addOfflineCommands } from "./offline/command";
import { addRemoteCommands } from "./remote/commands";
import { addServerCommands } from "./server-commands";

process.on("uncaughtException", exitWithFailure);

// Each command imports its code when it runs, so that `check` does not load the server.
const program = new Command("galley")
  .description(description)
  .version(version)
  .showHelpAfterError("See `galley help`.");
addServerCommands(program);
addOfflineCommands(program);
addRemoteCommands(program);

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

await program.parseAsync().catch(exitWithFailure);

import { InvalidArgumentError, Option, type Command } from "commander";
import type { Remote } from "./connect";
import { EXIT } from "./exit-codes";

const EXIT_HELP =
  "\nExit code: 0 all is well, 1 something needs a person, 2 it could not be done, 3 a push is not finished.";

function positive(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError("Give a number above 0.");
  return Number(text);
}

type Arrival = { articleId: string; graflyId: string };

/** An article's id may hold any character, so the last `=` divides the two. */
function arrival(text: string, earlier: Arrival[] = []): Arrival[] {
  const [, articleId, graflyId] = /^(.+)=([^=]+)$/s.exec(text) ?? [];
  if (!articleId || !graflyId)
    throw new InvalidArgumentError("Give the article's id, =, and its Graf.ly id.");
  return [...earlier, { articleId, graflyId }];
}

/** Each command imports its code when it runs. Whatever it throws becomes one sentence and an exit code. */
async function run(work: () => Promise<number>): Promise<void> {
  process.exitCode = await work().catch(async (error: unknown) => (await import("./connect")).explain(error));
}

const connect = async (options: object): Promise<Remote> => (await import("./connect")).connect(options);

/** The commands that work through a running Galley's API, with a token's role. */
export function addRemoteCommands(program: Command): void {
  const command = (name: string, description: string): Command =>
    program
      .command(name)
      .description(description)
      .addOption(
        new Option("--url <address>", "where Galley runs (default: HOST and PORT)").env("GALLEY_URL"),
      )
      .addOption(
        new Option("--token <token>", "an API token; the variable keeps it out of `ps`").env("GALLEY_TOKEN"),
      )
      .addHelpText("after", EXIT_HELP)
      .exitOverride(({ exitCode }) => process.exit(exitCode && EXIT.failed));

  command("upload", "upload files as one batch, wait until it is checked, and print its id")
    .argument("<file...>", "files or folders; - for standard input")
    .option("--name <name>", "the batch's name")
    .option("--no-wait", "return as soon as the bytes are stored")
    .action((paths, options) =>
      run(async () => (await import("./upload")).upload(await connect(options), paths, options)),
    );

  command("status", "show a batch with its push and proof, or list all batches")
    .argument("[batch]", "a batch's id or name")
    .option("--target <name>", "another target than the default")
    .option("--json", "print JSON")
    .action((batch, options) =>
      run(async () => (await import("./status")).status(await connect(options), batch, options)),
    );

  command("sign", "sign a batch, which freezes the documents to be sent")
    .argument("<batch>", "a batch's id or name")
    .option("--partial", "sign the approved articles, and leave the rest in review")
    .option("--accept-open-gaps", "sign despite gaps that nobody has settled")
    .action((batch, options) =>
      run(async () => (await import("./sign")).sign(await connect(options), batch, options)),
    );

  command("take-back", "return one signed, undelivered article to review")
    .argument("<batch>", "a batch's id or name")
    .argument("<id>", "the article's id")
    .option("--reason <text>", "for the audit log")
    .action((batch, id, options) =>
      run(async () => (await import("./sign")).takeBack(await connect(options), batch, id, options)),
    );

  command("by-hand", "list the takedowns and corrections that a person must make in Graf.ly")
    .option("--target <name>", "another target than the default")
    .option("--csv", "print all items, the done ones too, as CSV")
    .addOption(new Option("--done <item...>", "tick the items with these numbers").conflicts("csv"))
    .action((options) =>
      run(async () => (await import("./by-hand")).byHand(await connect(options), options)),
    );

  command("recipe", "download all that the team has decided in general, or import such a file")
    .option("-o, --out <file>", "where to write it (default: standard output)")
    .addOption(new Option("--import <file>", "show what this recipe would change").conflicts("out"))
    .option("--yes", "with --import: make the changes")
    .action((options) => run(async () => (await import("./recipe")).recipe(await connect(options), options)));

  command("export", "download a signed batch")
    .argument("<batch>", "a batch's id or name")
    .option("-o, --out <file>", "where to write it (default: standard output)")
    .option("--zip", "a zip with a manifest, as for any --out that ends in .zip")
    .option("--self-contained", "every document carries all its objects")
    .option("--signature <id>", "one signature's documents, byte for byte as they were signed", positive)
    .action((batch, options) =>
      run(async () => (await import("./export")).exportTo(await connect(options), batch, options)),
    );

  command("push", "start or resume the push of a signed batch, follow it, and read it back")
    .argument("<batch>", "a batch's id or name")
    .option("--target <name>", "another target than the default")
    .option("--plan", "only say what would be sent")
    .option("--pilot <n>", "send only the first N that the target lacks", positive)
    .option("--concurrency <n>", "requests under way at once", positive)
    .option("--rate <n>", "requests a second, or none", (text) =>
      text === "none" ? Infinity : positive(text),
    )
    .option("--look-first", "look each article up before sending it")
    .option("--resend-changed", "send again what changed after delivery; this may leave two copies")
    .addOption(
      new Option("--resend <id...>", "the same for these changed or unsure articles").conflicts(
        "resendChanged",
      ),
    )
    .addOption(
      new Option("--arrived <id=grafly-id...>", "only record that these unsure articles are on the target")
        .argParser(arrival)
        .conflicts(["plan", "pause", "cancel", "resend", "resendChanged"]),
    )
    .option("--no-prove", "do not read the articles back")
    .option("--no-wait", "return once it has started")
    .addOption(new Option("--pause", "pause the push instead").conflicts(["plan", "cancel"]))
    .addOption(new Option("--cancel", "cancel the push instead").conflicts("plan"))
    .action((batch, options) =>
      run(async () => (await import("./push")).push(await connect(options), batch, options)),
    );
}

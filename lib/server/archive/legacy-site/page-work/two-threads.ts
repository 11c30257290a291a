import { availableParallelism } from "node:os";
import { setImmediate as breathe } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { log } from "@/lib/server/platform/base/log";
import { isStrained } from "@/lib/server/platform/db/strain";
import { takeStep, type InputOf, type OutputOf, type StepName } from "./steps";

/** Starting a thread takes about as long as this many groups, so a small site is left to one thread. */
const GROUPS_BEFORE_SECOND_THREAD = 8;
/** This many keep the second thread busy. When it has them, the first thread takes the next group. */
const GROUPS_ON_SECOND_THREAD = 3;
const GROUPS_AHEAD = 6;

/** Shares the work on pages between this thread and a second one. Stop it after use. */
export class TwoThreads {
  private second: Worker | undefined;
  private groups = 0;
  private isAlone: boolean;
  /** The second thread answers in the order in which it is asked. It answers `undefined` by ending. */
  private readonly asked: ((output: unknown) => void)[] = [];

  constructor(
    private readonly script = new URL("./page-work.thread.js", import.meta.url),
    cores = availableParallelism(),
  ) {
    this.isAlone = cores < 2;
  }

  /** Gives each group with its output, in the order of the groups. */
  async *map<Name extends StepName, Group extends { input: InputOf<Name> }>(
    name: Name,
    groups: AsyncIterable<Group>,
  ): AsyncGenerator<Group & { output: OutputOf<Name> }> {
    const ahead: Promise<Group & { output: OutputOf<Name> }>[] = [];
    for await (const group of groups) {
      const done = this.take(name, group.input).then((output) => ({ ...group, output }));
      // Its failure is raised where it is awaited, not as an unhandled rejection before then.
      done.catch(() => undefined);
      ahead.push(done);
      await breathe();
      for (const first of ahead.splice(0, ahead.length - GROUPS_AHEAD)) yield await first;
    }
    for (const done of ahead) yield await done;
  }

  async stop(): Promise<void> {
    this.isAlone = true;
    await this.second?.terminate();
  }

  private async take<Name extends StepName>(name: Name, input: InputOf<Name>): Promise<OutputOf<Name>> {
    const isFree = !this.isAlone && this.asked.length < GROUPS_ON_SECOND_THREAD;
    // While the console is slow, the other core is left to it.
    if (++this.groups > GROUPS_BEFORE_SECOND_THREAD && isFree && !isStrained()) {
      (this.second ??= this.start()).postMessage({ name, input });
      const output = await new Promise((resolve) => this.asked.push(resolve));
      if (output !== undefined) return output as OutputOf<Name>;
    }
    return takeStep(name, input);
  }

  private start(): Worker {
    return new Worker(this.script, { execArgv: [] })
      .on("message", (output) => this.asked.shift()?.(output))
      .on("error", (error) =>
        log.warn({ err: error }, "the second thread failed, so the first does its work"),
      )
      .on("exit", () => {
        this.isAlone = true;
        for (const answer of this.asked.splice(0)) answer(undefined);
      });
  }
}

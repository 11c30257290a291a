import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { analyseBroken } from "@/lib/core/check/analyse";
import type { Analysis, Unreadable } from "@/lib/core/model/types";
import type { FileLine, ReadItem, ReadNote, RefusedFile } from "@/lib/core/format/reader/types";
import { analyseForCheck } from "./analyse-for-check";

type Result = Analysis | Unreadable;

export type Analysed = { type: "analysed"; analysis: Result; fileLine: FileLine } | ReadNote | RefusedFile;

/**
 * Starting a second thread takes about as long as analysing this many records, so small sets use one thread.
 */
const RECORDS_BEFORE_SECOND_THREAD = 2000;
/**
 * This many groups keep the helper thread busy. When it has them, the main thread analyses the next group.
 */
const MAX_GROUPS_ON_HELPER = 6;
const GROUPS_AHEAD = 16;
/** For a smaller group, passing it to the helper thread takes longer than analysing it here. */
const SMALLEST_GROUP = 10;

/** A second thread, which answers in the order in which it is asked. */
class HelperThread {
  private readonly worker = new Worker(new URL("./analyse-texts.thread.js", import.meta.url));
  readonly asked: { resolve(results: Result[]): void; reject(error: unknown): void }[] = [];
  private failure: Error | undefined;

  constructor() {
    this.worker.on("message", (json: string) => this.asked.shift()?.resolve(JSON.parse(json) as Result[]));
    this.worker.on("error", (error) => {
      this.failure = error;
      for (const { reject } of this.asked.splice(0)) reject(error);
    });
  }

  analyse(texts: string[]): Promise<Result[]> {
    if (this.failure) return Promise.reject(this.failure);
    this.worker.postMessage(texts);
    return new Promise((resolve, reject) => this.asked.push({ resolve, reject }));
  }

  async stop(): Promise<void> {
    await this.worker.terminate();
  }
}

/** Analyses records in the order of reading, on two threads once there are many. Stop it after use. */
export class Analyser {
  private helper: HelperThread | undefined;
  private records = 0;

  async *analyse(groups: AsyncIterable<ReadItem[]>): AsyncGenerator<Analysed[]> {
    const ahead: Promise<Analysed[]>[] = [];
    for await (const items of groups) {
      const group = this.analyseGroup(items);
      // Prevents an unhandled rejection. The error is thrown below, when this group is awaited.
      group.catch(() => undefined);
      if (ahead.push(group) > GROUPS_AHEAD) yield await (ahead.shift() ?? []);
    }
    for (const group of ahead) yield await group;
  }

  async stop(): Promise<void> {
    await this.helper?.stop();
  }

  private analyseGroup(items: ReadItem[]): Promise<Analysed[]> {
    const records = items.filter((item) => item.type === "record");
    if (this.records > RECORDS_BEFORE_SECOND_THREAD && availableParallelism() > 1)
      this.helper ??= new HelperThread();
    this.records += records.length;
    const results =
      this.helper && records.length >= SMALLEST_GROUP && this.helper.asked.length < MAX_GROUPS_ON_HELPER
        ? this.helper.analyse(records.map(({ text }) => text))
        : Promise.resolve(records.map(analyseForCheck));
    return withResults(items.map(outlineOf), results);
  }
}

type Outline = Analysed | { type: "waiting"; fileLine: FileLine };

/** Keeps only a record's file and line, so that its text can be freed while its analysis is awaited. */
function outlineOf(item: ReadItem): Outline {
  if (item.type === "note" || item.type === "refused") return item;
  const fileLine = { file: item.file, line: item.line };
  if (item.type === "record") return { type: "waiting", fileLine };
  return { type: "analysed", analysis: analyseBroken(item.reason, item.text), fileLine };
}

async function withResults(outlines: Outline[], results: Promise<Result[]>): Promise<Analysed[]> {
  const analyses = (await results).values();
  return outlines.map((outline) =>
    outline.type === "waiting"
      ? { type: "analysed", analysis: analyses.next().value as Result, fileLine: outline.fileLine }
      : outline,
  );
}

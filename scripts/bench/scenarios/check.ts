import { once } from "node:events";
import { text } from "node:stream/consumers";
import type { Summary } from "@/lib/cli/offline/check-files";
import type { Bench, Row } from "@/scripts/bench/bench";
import { spawnGalley } from "@/scripts/bench/galley";
import { archiveFile } from "@/scripts/bench/load-batch";
import { median, number, rate, seconds } from "@/scripts/bench/measure";
import { peakMemory } from "@/scripts/bench/peak-memory";

/** The whole command, from its start to the last byte of its JSON. */
export async function* check(bench: Bench): AsyncGenerator<Row> {
  const count = bench.articles ?? 50_000;
  const path = await archiveFile(bench, { count });
  const runs: number[] = [];
  let peak = 0;
  while (runs.length < bench.runs) {
    const start = performance.now();
    const command = spawnGalley(["check", "--json", path], bench.scratch);
    const watch = setInterval(() => (peak = Math.max(peak, peakMemory(command.pid ?? 0) ?? 0)), 50);
    const [report] = await Promise.all([text(command.stdout), once(command, "exit")]);
    runs.push(performance.now() - start);
    clearInterval(watch);
    const { summary } = JSON.parse(report) as { summary: Summary };
    if (summary.documents + summary.unreadable !== count)
      throw new Error("galley check missed some records.");
  }
  const ms = median(runs);
  yield {
    what: `galley check, ${number(count)} articles`,
    measured: `${seconds(ms)}, ${rate(count, ms)}`,
    target: "at least 6,000/s",
    reached: count / ms >= 6,
  };
  if (peak) yield { what: "its peak memory", measured: `${number(peak)} MB` };
}

import { setTimeout as sleep } from "node:timers/promises";
import { listBatches } from "@/lib/api/batches";
import { Random } from "@/scripts/bench/archive/random";
import type { Bench, Row } from "@/scripts/bench/bench";
import type { Api } from "@/scripts/bench/galley";
import { archiveFile, loadBatch } from "@/scripts/bench/load-batch";
import { median, number, percentile, rate, seconds } from "@/scripts/bench/measure";
import { callsOf } from "@/scripts/bench/store/calls";
import { fillStore, openStore } from "@/scripts/bench/store/fill-store";
import { surveyStore } from "@/scripts/bench/store/survey-store";

const REVIEWERS = 20;
/** The mean pause between one reviewer's calls, which is brisker than anybody reads. */
const PAUSE_MS = 1000;

function latency(what: string, waits: number[], limit: number): Row {
  const p95 = percentile(waits, 0.95);
  const measured = `p95 ${number(p95)} ms, median ${number(median(waits))}, of ${number(waits.length)}`;
  return { what, measured, target: `p95 under ${limit} ms`, reached: p95 < limit };
}

/** One caller at a time, on a quiet store. */
export async function* reads(bench: Bench): AsyncGenerator<Row> {
  const galley = await openStore(bench);
  try {
    yield { what: "documents stored", measured: number(await fillStore(bench, galley)) };
    const survey = await surveyStore(bench, galley);
    const random = new Random(bench.seed);
    for (const { name, isSearch, time } of callsOf(galley.api, survey, random)) {
      const waits: number[] = [];
      while (waits.length < bench.calls) waits.push(await time(random.pick(survey.rows)));
      yield latency(name, waits, isSearch ? 300 : 150);
    }
  } finally {
    await galley.stop();
  }
}

/** The same calls from many people at once, for as long as another batch is being read. */
export async function* busy(bench: Bench): AsyncGenerator<Row> {
  const galley = await openStore(bench);
  try {
    const stored = await fillStore(bench, galley);
    const survey = await surveyStore(bench, galley);
    const count = bench.articles ?? 50_000;
    // A kept store already holds the batches of earlier runs, and the same bytes would not be read again.
    const seed = bench.seed + 1000 + (await galley.api(listBatches, {})).batches.length;
    const path = await archiveFile(bench, { seed, count });
    bench.say(`signing in ${REVIEWERS} reviewers`);
    const reviewers: Api[] = [];
    while (reviewers.length < REVIEWERS)
      reviewers.push(await galley.signIn(`editor-${reviewers.length}`, "editor"));

    const waits = new Map<string, number[]>();
    const errors: string[] = [];
    let ingesting = true;
    async function review(api: Api, reviewer: number): Promise<void> {
      const random = new Random(bench.seed, reviewer);
      const calls = callsOf(api, survey, random);
      // Two decisions on one article at once would rightly be refused.
      const rows = survey.rows.filter((_, n) => n % REVIEWERS === reviewer);
      for (
        await sleep(random.between(0, PAUSE_MS));
        ingesting;
        await sleep(random.between(0, 2 * PAUSE_MS))
      ) {
        const { name, time } = random.pick(calls);
        const group = name.split(/,| by /)[0] ?? name;
        await time(random.pick(rows)).then(
          (ms) => waits.set(group, [...(waits.get(group) ?? []), ms]),
          (error: unknown) => errors.push(`${name}: ${String(error)}`),
        );
      }
    }
    const [{ ms }] = await Promise.all([
      loadBatch(galley, path, `bench busy ${seed}`).finally(() => (ingesting = false)),
      ...reviewers.map(review),
    ]);

    const what = `ingest of ${number(count)} on top of ${number(stored)}, with ${REVIEWERS} reviewers`;
    yield { what, measured: `${seconds(ms)}, ${rate(count, ms)}` };
    yield latency("all their calls", [...waits.values()].flat(), 500);
    for (const group of [...waits.keys()].sort())
      yield latency(`of those, ${group}`, waits.get(group) ?? [], 500);
    for (const error of new Set(errors)) bench.say(error);
    yield { what: "their errors", measured: number(errors.length), target: "none", reached: !errors.length };
  } finally {
    await galley.stop();
  }
}

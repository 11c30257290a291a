import { timeFloor } from "@/scripts/bench/baselines/floor";
import { withOwnDatabase } from "@/scripts/bench/baselines/own-database";
import { timePlainScript } from "@/scripts/bench/baselines/plain-script";
import type { Bench, Row } from "@/scripts/bench/bench";
import { startEmptyGalley } from "@/scripts/bench/galley";
import { archiveFile, indexed, loadBatch } from "@/scripts/bench/load-batch";
import { median, number, rate, seconds, timed, times } from "@/scripts/bench/measure";
import { peakMemory, workerOf } from "@/scripts/bench/peak-memory";

interface Ingest {
  ms: number;
  firstMs: number;
  sweepMs: number;
  indexMs: number;
  /** Peaks in MB, the building of the search index included. */
  memory: Record<"web" | "worker", number | undefined>;
}

async function timeIngest(bench: Bench, path: string, count: number): Promise<Ingest> {
  bench.say(`Galley reads ${number(count)} articles`);
  const galley = await startEmptyGalley(bench);
  try {
    const worker = workerOf(galley.pid);
    const { batch, ms, firstMs, sweepMs } = await loadBatch(galley, path);
    const { documents, unreadable, superseded } = batch.counts;
    if (documents + unreadable + superseded < count) throw new Error(`Only ${documents} documents arrived.`);
    const indexMs = await timed(() => indexed(galley));
    return {
      ms,
      firstMs,
      sweepMs,
      indexMs,
      memory: { web: peakMemory(galley.pid), worker: worker && peakMemory(worker) },
    };
  } finally {
    await galley.stop();
  }
}

function* aftermath(count: number, runs: Ingest[]): Generator<Row> {
  const first = median(runs.map(({ firstMs }) => firstMs));
  const what = `first of ${number(count)} reviewable, after the upload's end`;
  yield { what, measured: seconds(first), target: "within 3 s", reached: first <= 3000 };
  const sweep = median(runs.map(({ sweepMs }) => sweepMs));
  yield { what: "the sweep for repeats, afterwards", measured: seconds(sweep) };
  const index = median(runs.map(({ indexMs }) => indexMs));
  const share = index / median(runs.map(({ ms }) => ms));
  yield {
    what: "the search index, after that",
    measured: `${seconds(index)}, ${times(share)} the ingest's time`,
    target: "at most 0.5×",
    reached: share <= 0.5,
  };
}

export async function* ingest(bench: Bench): AsyncGenerator<Row> {
  const count = bench.articles ?? 50_000;
  const path = await archiveFile(bench, { count });
  const runs: { floor: number; plain: number; galley: Ingest }[] = [];
  // In turns, so that a busy spell of the machine falls on all three alike.
  while (runs.length < bench.runs) {
    bench.say("the floor and the plain script");
    const floor = await withOwnDatabase(bench, (url) => timeFloor(url, path));
    const plain = await withOwnDatabase(bench, (url) => timePlainScript(url, path));
    runs.push({ floor, plain, galley: await timeIngest(bench, path, count) });
  }
  const floor = median(runs.map((run) => run.floor));
  const plain = median(runs.map((run) => run.plain));
  const galley = median(runs.map((run) => run.galley.ms));
  const took = (ms: number): string => `${seconds(ms)}, ${rate(count, ms)}`;
  yield { what: `floor, ${number(count)} articles`, measured: took(floor) };
  yield { what: "plain script", measured: took(plain) };
  yield { what: "Galley, from upload to all reviewable", measured: took(galley) };
  const [slower, faster] = [galley / floor, plain / galley];
  yield {
    what: "its time against the floor's",
    measured: times(slower),
    target: "at most 3×",
    reached: slower <= 3,
  };
  yield {
    what: "its speed against the plain script's",
    measured: times(faster),
    target: "at least 2×",
    reached: faster >= 2,
  };
  yield* aftermath(
    count,
    runs.map((run) => run.galley),
  );
}

export async function* scaling(bench: Bench): AsyncGenerator<Row> {
  const count = bench.articles ?? 200_000;
  const tenth = Math.ceil(count / 10);
  const path = await archiveFile(bench, { count: tenth });
  const runs: number[] = [];
  while (runs.length < bench.runs) runs.push((await timeIngest(bench, path, tenth)).ms);
  const small = median(runs);
  yield { what: `ingest of ${number(tenth)}`, measured: `${seconds(small)}, ${rate(tenth, small)}` };

  const large = await timeIngest(bench, await archiveFile(bench, { count }), count);
  yield {
    what: `ingest of ${number(count)}, once`,
    measured: `${seconds(large.ms)}, ${rate(count, large.ms)}`,
  };
  const growth = large.ms / count / (small / tenth);
  yield {
    what: "growth of the time per article",
    measured: times(growth),
    target: "at most 1.3×",
    reached: growth <= 1.3,
  };
  for (const [name, peak] of Object.entries(large.memory)) {
    const measured = peak ? `${number(peak)} MB` : "not measured";
    yield {
      what: `peak memory, ${name}`,
      measured,
      target: "under 600 MB",
      reached: peak ? peak < 600 : undefined,
    };
  }
  yield* aftermath(count, [large]);
}

import { setTimeout as sleep } from "node:timers/promises";
import { getBatch } from "@/lib/api/batches";
import { decideMany } from "@/lib/api/decisions";
import { getDocumentView } from "@/lib/api/desk";
import { listDocuments } from "@/lib/api/documents";
import { signBatch } from "@/lib/api/signing";
import type { Bench, Row } from "@/scripts/bench/bench";
import { decideAll } from "@/scripts/bench/decide-all";
import { startEmptyGalley, type Galley } from "@/scripts/bench/galley";
import { indexed, loadBatch } from "@/scripts/bench/load-batch";
import { number, percentile, seconds, timed } from "@/scripts/bench/measure";
import { fixAll, writeFixableArchive } from "@/scripts/bench/fix-all";

/** Times some work, which says what it did, while somebody else goes on using the console. */
async function* watched(
  galley: Galley,
  id: string,
  work: () => Promise<string>,
  limit?: number,
): AsyncGenerator<Row> {
  const { api } = galley;
  const waits: number[] = [];
  const progress = new Set<string>();
  let working = true;
  async function browse(): Promise<void> {
    for (; working; await sleep(250)) {
      const start = performance.now();
      const { activities, rechecking } = await api(getBatch, { params: { id } });
      const shown = performance.now();
      const { documents } = await api(listDocuments, { query: { batch: id } });
      const listed = performance.now();
      await api(getDocumentView, { params: { id: documents[0]?.id ?? 1 } });
      waits.push(shown - start, listed - shown, performance.now() - listed);
      if (activities.length || rechecking) progress.add(JSON.stringify([activities, rechecking]));
    }
  }
  let what = "";
  const [ms] = await Promise.all([
    timed(async () => (what = await work())).finally(() => (working = false)),
    browse(),
  ]);
  const measured = `${seconds(ms)}, ${progress.size} steps of progress seen`;
  yield { what, measured, ...(limit && { target: `under ${limit} s`, reached: ms < limit * 1000 }) };
  const p95 = percentile(waits, 0.95);
  yield {
    what: "the console meanwhile",
    measured: `p95 ${number(p95)} ms`,
    target: "under 500 ms",
    reached: p95 < 500,
  };
}

export async function* bulk(bench: Bench): AsyncGenerator<Row> {
  const count = bench.articles ?? 50_000;
  const path = await writeFixableArchive(bench, count);
  const galley = await startEmptyGalley(bench);
  try {
    const { api } = galley;
    const { id } = (await loadBatch(galley, path)).batch;
    await indexed(galley);

    async function fix(): Promise<string> {
      return `bulk fix of ${number(await fixAll(galley, id))} articles, until checked again`;
    }
    async function approve(): Promise<string> {
      const body = { decision: "approve", filter: { state: "pending" } } as const;
      return `bulk approval of ${number((await api(decideMany, { params: { id }, body })).decided)} articles`;
    }
    async function sign(): Promise<string> {
      const { statement } = await api(signBatch, { params: { id }, body: { acceptOpenGaps: true } });
      return `signing ${number(statement.sent.articles)} articles`;
    }

    yield* watched(galley, id, fix, 20);
    await indexed(galley);
    yield* watched(galley, id, approve, 30);
    await decideAll(galley, id);
    yield* watched(galley, id, sign, 15);
  } finally {
    await galley.stop();
  }
}

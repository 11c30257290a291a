import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { getBatch } from "@/lib/api/batches";
import { getCause, listCauses } from "@/lib/api/causes";
import { decideMany } from "@/lib/api/decisions";
import { getDocumentView } from "@/lib/api/desk";
import { listDocuments } from "@/lib/api/documents";
import { applyFix } from "@/lib/api/fixes";
import { signBatch } from "@/lib/api/signing";
import { asObject, type JsonObject } from "@/lib/core/format/json";
import { writeArchive } from "@/scripts/bench/archive/write-archive";
import type { Bench, Row } from "@/scripts/bench/bench";
import { decideAll } from "@/scripts/bench/decide-all";
import { startEmptyGalley, type Galley } from "@/scripts/bench/galley";
import { indexed, loadBatch, settled } from "@/scripts/bench/load-batch";
import { number, percentile, seconds, timed } from "@/scripts/bench/measure";

/** So that one fix has every article to change. */
function* allInMilliseconds(documents: Iterable<JsonObject>): Generator<JsonObject> {
  for (const document of documents) {
    const { created, ...metadata } = asObject(document.metadata);
    const when = Number(created ?? metadata.published) || 1_000_000_000;
    yield { ...document, metadata: { ...metadata, created: when * 1000 } };
  }
}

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
  const path = join(bench.scratch, "archive.ndjson");
  bench.say(`loading ${number(count)} articles, all with a date in milliseconds`);
  await writeArchive(path, allInMilliseconds(bench.documents({ seed: bench.seed, from: 0, count })));
  const galley = await startEmptyGalley(bench);
  try {
    const { api } = galley;
    const { id } = (await loadBatch(galley, path)).batch;
    await indexed(galley);
    const { causes } = await api(listCauses, { query: { batch: id } });
    const cause = causes.toSorted((a, b) => b.safe - a.safe)[0]?.key ?? "";
    const kind = (await api(getCause, { query: { key: cause, batch: id } })).offers[0]?.kind ?? "";

    async function fix(): Promise<string> {
      const { documents } = await api(applyFix, { body: { cause, kind, batch: id } });
      await settled(galley, id);
      return `bulk fix of ${number(documents)} articles, until checked again`;
    }
    async function approve(): Promise<string> {
      const body = { decision: "approve", filter: { state: "pending" } } as const;
      return `bulk approval of ${number((await api(decideMany, { params: { id }, body })).decided)} articles`;
    }
    async function sign(): Promise<string> {
      const { statement } = await api(signBatch, { params: { id }, body: { acceptOpenGaps: true } });
      return `signing ${number(statement.sent.articles)} articles`;
    }

    yield* watched(galley, id, fix, 30);
    await indexed(galley);
    yield* watched(galley, id, approve, 30);
    await decideAll(galley, id);
    yield* watched(galley, id, sign);
  } finally {
    await galley.stop();
  }
}

import { applyAdvice } from "@/lib/api/advice";
import { exportBatch } from "@/lib/api/push";
import { signBatch } from "@/lib/api/signing";
import { timeFloor } from "@/scripts/bench/baselines/floor";
import { withOwnDatabase } from "@/scripts/bench/baselines/own-database";
import type { Bench, Row } from "@/scripts/bench/bench";
import { decideAll } from "@/scripts/bench/decide-all";
import { startEmptyGalley, type Galley } from "@/scripts/bench/galley";
import { archiveFile, indexed, loadBatch, settled } from "@/scripts/bench/load-batch";
import { number, seconds, timed, times } from "@/scripts/bench/measure";
import { apiPath } from "@/lib/api/request";

export async function countExported({ origin, token }: Galley, id: string): Promise<number> {
  const url = origin + apiPath(exportBatch, { params: { id }, query: {} });
  const { body } = await fetch(url, { headers: { authorization: `Bearer ${token}` } });
  let lines = 0;
  for await (const piece of (body ?? []) as AsyncIterable<Uint8Array>) {
    const bytes = Buffer.from(piece.buffer, piece.byteOffset, piece.length);
    for (let at = bytes.indexOf(10); at >= 0; at = bytes.indexOf(10, at + 1)) lines++;
  }
  return lines;
}

/** Each step starts as soon as it may. The search index waits for the others, and is counted too. */
export async function* whole(bench: Bench): AsyncGenerator<Row> {
  const count = bench.articles ?? 50_000;
  const path = await archiveFile(bench, { count });
  const floor = await withOwnDatabase(bench, (url) => timeFloor(url, path));
  const galley = await startEmptyGalley(bench);
  try {
    const { api } = galley;
    const start = performance.now();
    const { batch, ms, sweepMs } = await loadBatch(galley, path);
    const { id } = batch;
    yield { what: `upload to reviewable, ${number(count)} articles`, measured: seconds(ms) };
    yield { what: "the sweep for repeats", measured: seconds(sweepMs) };

    const advice = await timed(() =>
      api(applyAdvice, { body: { batch: id } }).then(() => settled(galley, id)),
    );
    yield {
      what: "all the advice",
      measured: seconds(advice),
      target: "under 45 s",
      reached: advice < 45_000,
    };
    yield { what: "approval", measured: seconds(await timed(() => decideAll(galley, id))) };

    let [signed, exported] = [0, 0];
    const signing = await timed(async () => {
      const { sent } = (await api(signBatch, { params: { id }, body: { acceptOpenGaps: true } })).statement;
      signed = sent.articles + sent.stubs;
    });
    yield { what: `signing ${number(signed)}`, measured: seconds(signing) };
    const exporting = await timed(async () => (exported = await countExported(galley, id)));
    if (exported !== signed) throw new Error(`The export has ${exported} documents, not ${signed}.`);
    yield { what: "the export", measured: seconds(exporting) };

    yield { what: "what is left of the search index", measured: seconds(await timed(() => indexed(galley))) };

    const all = performance.now() - start;
    const measured = `${seconds(all)}, ${times(all / floor)} the floor's ${seconds(floor)}`;
    yield { what: "the whole job, from upload to export", measured };
  } finally {
    await galley.stop();
  }
}

import { openAsBlob } from "node:fs";
import { join } from "node:path";
import { getDocumentView } from "@/lib/api/desk";
import { listDocuments } from "@/lib/api/documents";
import { getLegacySite, uploadLegacySite } from "@/lib/api/legacy-site";
import { apiPath } from "@/lib/api/request";
import { generateArticles } from "@/scripts/bench/archive/generate-articles";
import { writeArchive } from "@/scripts/bench/archive/write-archive";
import { LOSS_EVERY, SITE_URL, writeSite } from "@/scripts/bench/archive/write-site";
import type { Bench, Row } from "@/scripts/bench/bench";
import { startEmptyGalley, startGalley, type Galley } from "@/scripts/bench/galley";
import { indexed, loadBatch, settled } from "@/scripts/bench/load-batch";
import { median, number, rate, seconds, timed, times, until } from "@/scripts/bench/measure";
import { peakMemory, workerOf } from "@/scripts/bench/peak-memory";

interface Comparison {
  ms: number;
  pageBytes: number;
  /** The worker's peak in MB. */
  memory: number | undefined;
  /** The median time to open an article, without the site and with it. */
  opening: [number, number];
}

async function timeOpening({ api }: Galley, batch: string, calls: number): Promise<number> {
  const { documents } = await api(listDocuments, { query: { batch, limit: Math.min(calls, 100) } });
  const runs: number[] = [];
  for (const { id } of [...documents, ...documents])
    runs.push(await timed(() => api(getDocumentView, { params: { id } })));
  return median(runs.slice(documents.length));
}

async function compare(bench: Bench, count: number): Promise<Comparison> {
  const part = { seed: bench.seed, from: 0, count, faulty: 0 };
  const [archive, site] = [join(bench.scratch, "archive.ndjson"), join(bench.scratch, "site.tar.gz")];
  bench.say(`writing ${number(count)} articles and their pages`);
  await writeArchive(archive, generateArticles(part));
  const pageBytes = (await writeSite(site, generateArticles(part))) / count;

  const loader = await startEmptyGalley(bench);
  try {
    const { id } = (await loadBatch(loader, archive)).batch;
    await indexed(loader);
    // A new worker, so that its peak memory is not that of the ingest.
    await loader.pause();
    const galley = await startGalley(loader.dataDir);
    try {
      const before = await timeOpening(galley, id, bench.calls);
      bench.say(`Galley reads and compares ${number(count)} pages`);
      const ms = await timed(async () => {
        const url = galley.origin + apiPath(uploadLegacySite, { query: { url: SITE_URL } });
        const reply = await fetch(url, {
          method: "POST",
          headers: { authorization: `Bearer ${galley.token}` },
          body: await openAsBlob(site),
        });
        if (!reply.ok) throw new Error(`The upload was refused: ${await reply.text()}`);
        await until(async () => (await galley.api(getLegacySite, {})).status !== "reading");
        await settled(galley, id);
      });
      const { summary } = await galley.api(getLegacySite, {});
      if (summary?.compared !== count || count - summary.matching !== Math.ceil(count / LOSS_EVERY))
        throw new Error(
          `The comparison is wrong: ${summary?.compared} compared, ${summary?.matching} match.`,
        );
      const worker = workerOf(galley.pid);
      return {
        ms,
        pageBytes,
        memory: worker && peakMemory(worker),
        opening: [before, await timeOpening(galley, id, bench.calls)],
      };
    } finally {
      await galley.stop();
    }
  } finally {
    await loader.stop();
  }
}

/** From the first byte of a mirror until every article has its findings, at two sizes. */
export async function* site(bench: Bench): AsyncGenerator<Row> {
  const count = bench.articles ?? 20_000;
  const quarter = Math.ceil(count / 4);
  const small = await compare(bench, quarter);
  yield {
    what: `saved site of ${number(quarter)} pages, read and compared`,
    measured: `${seconds(small.ms)}, ${rate(quarter, small.ms)}`,
  };
  const { ms, pageBytes, memory, opening } = await compare(bench, count);
  yield {
    what: `the same, ${number(count)} pages of ${number(pageBytes / 1024)} KB`,
    measured: `${seconds(ms)}, ${rate(count, ms)}`,
    target: "at least 300/s",
    reached: count / ms >= 0.3,
  };
  if (memory && small.memory) {
    yield {
      what: "the worker's peak memory at both sizes",
      measured: `${number(small.memory)} MB and ${number(memory)} MB, ${times(memory / small.memory)}`,
      target: "at most 1.2×",
      reached: memory / small.memory <= 1.2,
    };
  }
  const [without, withSite] = opening;
  yield {
    what: "an article's call, without the site and with it",
    measured: `${without.toFixed(1)} ms and ${withSite.toFixed(1)} ms`,
    target: "at most 1.2×",
    reached: withSite / without <= 1.2,
  };
}

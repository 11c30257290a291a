import { chmod, mkdir } from "node:fs/promises";
import { listBatches } from "@/lib/api/batches";
import { decideMany } from "@/lib/api/decisions";
import { addComment, assignDocuments } from "@/lib/api/desk";
import { listDocuments } from "@/lib/api/documents";
import { getMe } from "@/lib/api/people";
import type { Bench } from "@/scripts/bench/bench";
import { startGalley, type Galley } from "@/scripts/bench/galley";
import { archiveFile, indexed, loadBatch, settled } from "@/scripts/bench/load-batch";
import { number, seconds, timed } from "@/scripts/bench/measure";

const LARGEST_BATCH = 200_000;

export async function openStore(bench: Bench): Promise<Galley> {
  if (await mkdir(bench.dataDir, { recursive: true })) await chmod(bench.dataDir, 0o755);
  return startGalley(bench.dataDir, bench.workers);
}

/** Loads whichever batches an earlier run has not, and gives the number of documents stored. */
export async function fillStore(bench: Bench, galley: Galley): Promise<number> {
  const { api } = galley;
  const { batches } = await api(listBatches, {});
  if (batches.some(({ name }) => !name.startsWith("bench "))) {
    throw new Error(`${bench.dataDir} holds batches that the benchmark did not make, so it is left alone.`);
  }
  for (const { id } of batches) await settled(galley, id);

  const prefix = `bench store ${bench.seed} `;
  const ends = batches.flatMap(({ name }) =>
    name.startsWith(prefix) ? [Number(name.split("-").at(-1))] : [],
  );
  for (let from = Math.max(0, ...ends); from < bench.stored; from += LARGEST_BATCH) {
    const count = Math.min(LARGEST_BATCH, bench.stored - from);
    const path = await archiveFile(bench, { from, count });
    const { batch, ms } = await loadBatch(galley, path, `${prefix}${from + 1}-${from + count}`);
    const indexMs = await timed(() => indexed(galley));
    bench.say(
      `${number(from + count)} stored: this batch took ${seconds(ms)}, its index ${seconds(indexMs)}`,
    );
    await reviewSome(galley, batch.id, batch.years);
  }
  await indexed(galley);
  return (await api(listBatches, {})).batches.reduce((sum, { counts }) => sum + counts.documents, 0);
}

/** So that the filters by state, assignee and comments have something to find. */
async function reviewSome({ api }: Galley, id: string, years: { year: number | null }[]): Promise<void> {
  const [first, second, third, fourth] = years.flatMap(({ year }) => (year ? [{ batch: id, year }] : []));
  const decisions = [
    ["approve", first],
    ["exclude", second],
    ["request_changes", third],
  ] as const;
  for (const [decision, filter] of decisions) {
    if (filter) await api(decideMany, { params: { id }, body: { decision, filter } });
  }
  for (const row of (await api(listDocuments, { query: { batch: id, sort: "title", limit: 300 } }))
    .documents) {
    await api(addComment, { params: { id: row.id }, body: { text: "Is this the whole story?" } });
  }
  const me = await api(getMe, {});
  if (fourth) await api(assignDocuments, { body: { assigneeId: me.id, filter: fourth } });
}

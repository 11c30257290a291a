import { createReadStream } from "node:fs";
import { request, type IncomingMessage } from "node:http";
import { once } from "node:events";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { getBatch, uploadBatch, type BatchDetail } from "@/lib/api/batches";
import { listDocuments } from "@/lib/api/documents";
import { apiPath } from "@/lib/api/request";
import type { ArchivePart } from "./archive/generate-articles";
import { writeArchive } from "./archive/write-archive";
import type { Bench } from "./bench";
import type { Galley } from "./galley";
import { number, until } from "./measure";

export interface Loaded {
  batch: BatchDetail;
  /** From the first byte sent until every article is checked and the batch is in review. */
  ms: number;
  /** From then until the sweep for repeats has ended, and nothing is left to check. */
  sweepMs: number;
  /** From the upload's end until the first articles are listed. */
  firstMs: number;
}

/** Each call replaces the file of the one before, so that the disk holds one archive at a time. */
export async function archiveFile(
  bench: Bench,
  part: Partial<ArchivePart> & { count: number },
): Promise<string> {
  const path = join(bench.scratch, "archive.ndjson");
  bench.say(`writing ${number(part.count)} articles`);
  await writeArchive(path, bench.documents({ seed: bench.seed, from: 0, ...part }));
  return path;
}

async function upload({ origin, token }: Galley, path: string, name: string): Promise<string> {
  const url = origin + apiPath(uploadBatch, { query: { name } });
  const sending = request(url, { method: "POST", headers: { authorization: `Bearer ${token}` } });
  const [[response]] = await Promise.all([
    once(sending, "response") as Promise<[IncomingMessage]>,
    pipeline(createReadStream(path, { highWaterMark: 1 << 20 }), sending),
  ]);
  const reply = await text(response);
  if (response.statusCode !== 202) throw new Error(`The upload was refused: ${reply}`);
  return uploadBatch.reply.parse(JSON.parse(reply)).id;
}

/** Waits until a batch is read and has nothing left to check. */
export async function settled({ api }: Galley, id: string): Promise<BatchDetail> {
  let batch = await api(getBatch, { params: { id } });
  await until(async () => {
    batch = await api(getBatch, { params: { id } });
    return batch.status !== "ingesting" && batch.rechecking === 0;
  });
  if (batch.status === "failed") throw new Error(`The batch failed: ${batch.failure}`);
  return batch;
}

export async function loadBatch(galley: Galley, path: string, name = "bench"): Promise<Loaded> {
  const start = performance.now();
  const id = await upload(galley, path, name);
  const uploaded = performance.now();
  await until(async () => {
    const { status, counts } = await galley.api(getBatch, { params: { id } });
    return counts.articles > 0 || status !== "ingesting";
  });
  await galley.api(listDocuments, { query: { batch: id } });
  const firstMs = performance.now() - uploaded;
  await until(async () => (await galley.api(getBatch, { params: { id } })).status !== "ingesting");
  const ms = performance.now() - start;
  const batch = await settled(galley, id);
  return { batch, ms, sweepMs: performance.now() - start - ms, firstMs };
}

/** Waits for the search index, which is built after a batch is ready. */
export function indexed({ api }: Galley): Promise<void> {
  const query = { q: "zzzznothing", limit: 1 };
  return until(async () => !(await api(listDocuments, { query })).searchPending);
}

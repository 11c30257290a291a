import { join } from "node:path";
import { getCause, listCauses } from "@/lib/api/causes";
import { applyFix } from "@/lib/api/fixes";
import { asObject, type JsonObject } from "@/lib/core/format/json";
import { writeArchive } from "./archive/write-archive";
import type { Bench } from "./bench";
import type { Galley } from "./galley";
import { settled } from "./load-batch";
import { number } from "./measure";

function* allInMilliseconds(documents: Iterable<JsonObject>): Generator<JsonObject> {
  for (const document of documents) {
    const { created, ...metadata } = asObject(document.metadata);
    const when = Number(created ?? metadata.published) || 1_000_000_000;
    yield { ...document, metadata: { ...metadata, created: when * 1000 } };
  }
}

/** An archive in which one fix has every article to change. */
export async function writeFixableArchive(bench: Bench, count: number): Promise<string> {
  const path = join(bench.scratch, "archive.ndjson");
  bench.say(`loading ${number(count)} articles, all with a date in milliseconds`);
  await writeArchive(path, allInMilliseconds(bench.documents({ seed: bench.seed, from: 0, count })));
  return path;
}

/** Applies the safe fix that reaches furthest, waits until all is checked again, and says how many it changed. */
export async function fixAll(galley: Galley, id: string): Promise<number> {
  const { api } = galley;
  const { causes } = await api(listCauses, { query: { batch: id } });
  const cause = causes.toSorted((a, b) => b.safe - a.safe)[0]?.key ?? "";
  const kind = (await api(getCause, { query: { key: cause, batch: id } })).offers[0]?.kind ?? "";
  const { documents } = await api(applyFix, { body: { cause, kind, batch: id } });
  await settled(galley, id);
  return documents;
}

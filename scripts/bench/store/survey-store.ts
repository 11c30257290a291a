import { listCauses } from "@/lib/api/causes";
import { listDocuments, type DocumentRow } from "@/lib/api/documents";
import { asList, asObject, asText } from "@/lib/core/format/json";
import { authorKey, taxonomyKey } from "@/lib/core/format/keys";
import { plainText } from "@/lib/core/html/plain-text";
import { Random } from "@/scripts/bench/archive/random";
import type { Bench } from "@/scripts/bench/bench";
import type { Galley } from "@/scripts/bench/galley";

/** Real values to ask for. Common ones are listed more often, as people would meet them. */
export interface Survey {
  /** From all over the store. */
  rows: DocumentRow[];
  causes: string[];
  authors: string[];
  taxonomies: string[];
  paragraphs: string[][];
  commonestWord: string;
}

export async function surveyStore(bench: Bench, { api }: Galley): Promise<Survey> {
  const random = new Random(bench.seed);
  const last = (await api(listDocuments, { query: { before: 2 ** 31 - 1, limit: 1 } })).documents[0]?.id ?? 1;
  const rows = new Map<number, DocumentRow>();
  for (let page = 0; page < 200; page++) {
    const { documents } = await api(listDocuments, { query: { after: random.between(1, last), limit: 10 } });
    for (const row of documents) rows.set(row.id, row);
  }

  const documents = [...bench.documents({ seed: bench.seed, from: 0, count: Math.min(bench.stored, 1000) })];
  const listed = (part: string, list: string) =>
    documents.flatMap((document) => asList(asObject(document[part])[list]).map(asObject));
  const paragraphs = listed("content", "body")
    .map(({ html }) => plainText(asText(html)).match(/\p{L}+/gu) ?? [])
    .filter((words) => words.length > 1);
  const counts = new Map<string, number>();
  for (const word of paragraphs.flat()) counts.set(word, (counts.get(word) ?? 0) + 1);

  return {
    rows: [...rows.values()],
    causes: (await api(listCauses, { query: {} })).causes.map(({ key }) => key),
    authors: listed("metadata", "authors").map(({ id }) => authorKey(String(id))),
    taxonomies: listed("metadata", "taxonomies").map(({ type, id }) => taxonomyKey(asText(type), String(id))),
    paragraphs,
    commonestWord: [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? "",
  };
}

import { stagesOf } from "@/lib/core/check/stages";
import { loadSources, sourcePages } from "@/lib/server/archive/stored-checks/load-sources";
import { StoredObject } from "@/lib/server/archive/stored-checks/stored-json";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { parseStored } from "@/lib/server/platform/db/parse-stored";
import { objectText, searchText, type SearchText } from "./search-text";

const PAGE = 100;

export interface TextPage {
  ids: number[];
  /** Of the readable documents, in order of id. */
  texts: Map<number, SearchText>;
}

type KnownObjects = Map<string, SearchText | undefined>;

/** The checks have worked out which objects go with each document, wherever they are defined, and after merges. */
async function loadPage(tx: Sql, ids: number[], known: KnownObjects): Promise<TextPage> {
  const used = await tx.$queryRaw<{ id: number; keys: string[] }[]>`
    SELECT d.id, to_json(ARRAY(
      SELECT key FROM usage WHERE document_id = d.id AND role <> 'watched' AND NOT starts_with(key, 'article:'))) AS keys
    FROM unnest(${ids}::int[]) d (id)`;
  const missing = [...new Set(used.flatMap(({ keys }) => keys.filter((key) => !known.has(key))))];
  const objects = await tx.$queryRaw<{ key: string; json: string }[]>`
    SELECT o.key, o.json FROM json_array_elements_text(${JSON.stringify(missing)}::text::json) wanted (key),
      LATERAL (SELECT key, json FROM shared_object WHERE key = wanted.key OFFSET 0) o`;
  for (const key of missing) known.set(key, undefined);
  for (const { key, json } of objects) known.set(key, objectText(key, parseStored(StoredObject, json)));

  const keysOf = new Map(used.map(({ id, keys }) => [id, keys]));
  const texts = new Map<number, SearchText>();
  for (const { id, record, changes } of await loadSources(tx, ids)) {
    const own = (keysOf.get(id) ?? []).flatMap((key) => known.get(key) ?? []);
    texts.set(id, searchText(stagesOf(record, changes).fixed, own));
  }
  // Authors and taxonomies come again and again. Media seldom do.
  for (const key of missing) if (key.startsWith("media.")) known.delete(key);
  return { ids, texts };
}

/** What these documents are found by now, a page at a time. */
export async function* loadTexts(tx: Sql, ids: readonly number[]): AsyncGenerator<TextPage> {
  const known: KnownObjects = new Map();
  for await (const page of sourcePages(tx, ids, PAGE)) yield await loadPage(tx, page, known);
}

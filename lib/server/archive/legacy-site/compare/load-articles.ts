import { stagesOf } from "@/lib/core/check/stages";
import type { JsonObject } from "@/lib/core/format/json";
import { addressKey } from "@/lib/core/legacy-site/pages/address";
import {
  articleValues,
  askForObjects,
  type ArticleValues,
} from "@/lib/core/legacy-site/parts/article-values";
import {
  articleKeys,
  candidatesOf,
  PAGES_PER_KEY,
  type Candidate,
  type Hit,
} from "@/lib/core/legacy-site/parts/choose-page";
import { followKeys } from "@/lib/server/archive/legacy-site/store/saved-files";
import { loadSources } from "@/lib/server/archive/stored-checks/load-sources";
import { StoredObject } from "@/lib/server/archive/stored-checks/stored-json";
import { bulkTransaction } from "@/lib/server/platform/db/bulk";
import { pool } from "@/lib/server/platform/db/client";
import { groupBy } from "@/lib/server/platform/db/pages";
import { parseStored } from "@/lib/server/platform/db/parse-stored";

export interface LoadedArticle {
  id: number;
  batchId: string;
  values: ArticleValues;
  candidates: Candidate[];
  /** The page at its address could not be read. */
  broken: boolean;
}

/** The objects that these documents use and other documents define, as uploaded. */
async function sharedObjects(documents: readonly JsonObject[]): Promise<Map<string, JsonObject | undefined>> {
  const objects = new Map<string, JsonObject | undefined>();
  for (;;) {
    const wanted = new Set<string>();
    for (const document of documents)
      askForObjects(document, (key) => (objects.has(key) ? objects.get(key) : void wanted.add(key)));
    if (wanted.size === 0) return objects;
    const { rows } = await pool().query<{ key: string; json: string }>(
      "SELECT key, coalesce(source_json, json) AS json FROM shared_object WHERE key = ANY($1::text[])",
      [[...wanted]],
    );
    for (const key of wanted) objects.set(key, undefined);
    for (const { key, json } of rows) objects.set(key, parseStored(StoredObject, json));
  }
}

async function pagesByKey(keys: readonly number[]): Promise<Map<number, Hit[]>> {
  const { rows } = await pool().query<Hit & { key: number }>(
    `SELECT wanted::float8 AS key, file_id AS id, fingerprint::float8 FROM unnest($1::int8[]) wanted,
       LATERAL (SELECT * FROM saved_key WHERE key = wanted ORDER BY file_id DESC LIMIT ${PAGES_PER_KEY}) hit`,
    [[...new Set(keys)]],
  );
  return groupBy(rows, ({ key }) => key);
}

/** The articles as uploaded, each with the pages that may be its own. */
export async function loadArticles(ids: readonly number[], pattern: string): Promise<LoadedArticle[]> {
  const sources = await bulkTransaction((tx) => loadSources(tx, ids));
  const documents = sources.map(({ id, batchId, record }) => ({
    id,
    batchId,
    document: stagesOf(record, []).upgraded,
  }));
  const objects = await sharedObjects(documents.map(({ document }) => document));
  const articles = documents.map(({ id, batchId, document }) => {
    const values = articleValues(document, (key) => objects.get(key), pattern);
    return { id, batchId, values, key: values.url && addressKey(values.url) };
  });
  const reached = await followKeys(articles.flatMap(({ key }) => key ?? []));
  const asked = articles.map(({ key, ...article }) => {
    const destination = reached.get(key ?? "");
    const keys = articleKeys(article.values, destination?.key === key ? undefined : destination?.key);
    return { ...article, keys, broken: destination?.broken ?? false };
  });
  const hits = await pagesByKey(asked.flatMap(({ keys }) => keys.map(([, key]) => key)));
  return asked.map(({ keys, ...article }) => ({
    ...article,
    candidates: candidatesOf(keys, (key) => hits.get(key) ?? []),
  }));
}

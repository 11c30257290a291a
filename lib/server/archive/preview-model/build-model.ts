import type { PreviewModel } from "@/lib/api/preview";
import { asObject, withField, type JsonObject } from "@/lib/core/format/json";
import { definitionsOf, keysWithin, referencesOf } from "./referenced-keys";

/** Where one form of an article (as uploaded, as sent, as signed) finds what it refers to. */
export interface Lookups {
  objects(keys: string[]): Promise<Map<string, JsonObject>>;
  articles(keys: string[]): Promise<Map<string, PreviewModel["articles"][string]>>;
}

/** Far more than any page embeds or links to; it bounds the work for one that names thousands. */
const MAX_ARTICLES = 300;

const isArticle = (key: string): boolean => key.startsWith("article:");

/** A related article is drawn as a teaser, for which its titles, hero and date are enough. */
function teaser({ id, content, metadata }: JsonObject): JsonObject {
  const published = asObject(metadata).published;
  return {
    id,
    ...(content && { content: withField(asObject(content), "body", undefined) }),
    metadata: { published },
  };
}

async function gatherArticles(document: JsonObject, lookups: Lookups): Promise<PreviewModel["articles"]> {
  const articles: PreviewModel["articles"] = {};
  const within = (part: string, holder: JsonObject): string[] =>
    referencesOf(holder).flatMap(({ key, path }) => (isArticle(key) && path.startsWith(part) ? [key] : []));

  const asked = new Set<string>();
  const unasked = (keys: string[]): string[] =>
    keys.filter((key) => asked.size < MAX_ARTICLES && !asked.has(key) && asked.add(key));
  for (let keys = unasked(within("/content", document)); keys.length > 0;) {
    const found = await lookups.articles(keys);
    for (const [key, article] of found) articles[key] = article;
    keys = unasked([...found.values()].flatMap((article) => within("/content", article.document)));
  }
  const related = unasked(within("/metadata", document));
  for (const [key, article] of related.length > 0 ? await lookups.articles(related) : []) {
    articles[key] = { ...article, document: teaser(article.document) };
  }
  return articles;
}

/** Those objects and all that they lead to. `own` answers for any that the lookups lack. */
export async function gatherObjects(
  start: string[],
  lookups: Lookups,
  own = new Map<string, JsonObject>(),
): Promise<PreviewModel["objects"]> {
  const objects: PreviewModel["objects"] = {};
  const asked = new Set<string>();
  const unasked = (keys: string[]): string[] =>
    keys.filter((key) => !isArticle(key) && !asked.has(key) && asked.add(key));
  for (let keys = unasked(start); keys.length > 0;) {
    const found = await lookups.objects(keys);
    keys = unasked(
      keys.flatMap((key) => {
        const object = found.get(key) ?? own.get(key);
        if (!object) return [];
        objects[key] = object;
        return keysWithin(key, object);
      }),
    );
  }
  return objects;
}

/** Gathers all that the preview needs to draw a document. */
export async function buildModel(document: JsonObject, lookups: Lookups): Promise<PreviewModel> {
  const articles = await gatherArticles(document, lookups);
  const holders = [document, ...Object.values(articles).map((article) => article.document)];
  const own = definitionsOf(document);
  const keys = [...holders.flatMap(referencesOf).map(({ key }) => key), ...own.keys()];
  return { document, objects: await gatherObjects(keys, lookups, own), articles };
}

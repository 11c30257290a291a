import type { JsonObject } from "@/lib/core/format/json";
import { storableText } from "./intake";
import { ok, refuse, type Reply } from "./reply";
import type { Store } from "./store";

const DEFAULT_COUNT = 10;
const MAX_COUNT = 100;

const refersTo = (value: string): string =>
  `facets->'keys' ?| ARRAY(SELECT key FROM sandbox_object WHERE entity_id = $1 AND id = ${value})`;

/** The documented filters, each as SQL over the parameter that holds its value. */
const FILTERS: Record<string, (value: string) => string> = {
  external_id: (value) => `external_id = ${value}`,
  status: (value) => `lower(${value}) = 'published'`,
  search: (value) => `strpos(lower(title), lower(${value})) > 0`,
  type: (value) => `facets->>'type' = ${value}`,
  author: refersTo,
  category: refersTo,
};

export async function listArticles(store: Store, search: URLSearchParams): Promise<Reply> {
  const values: unknown[] = [];
  const conditions = ["true"];
  const parameter = (value: unknown): string => `$${values.push(value) + 1}`;
  for (const [name, value] of search) {
    const [, time, side] = /^(published|updated|created)_(after|before)$/.exec(name) ?? [];
    if (time) {
      const seconds = Date.parse(value) / 1000;
      if (Number.isNaN(seconds)) return refuse(400, `${name} is not a date`);
      conditions.push(`(facets->>'${time}')::float8 ${side === "after" ? ">" : "<"} ${parameter(seconds)}`);
    } else if (Object.hasOwn(FILTERS, name)) {
      conditions.push(FILTERS[name]?.(parameter(storableText(value))) ?? "true");
    }
  }
  const [offset, count] = [Number(search.get("offset") ?? 0), Number(search.get("count") ?? DEFAULT_COUNT)];
  if (![offset, count].every((number) => Number.isSafeInteger(number) && number >= 0)) {
    return refuse(400, "offset and count are whole numbers");
  }
  const page = { offset, count: Math.min(count, MAX_COUNT) };
  const { articles, total } = await store.articles(conditions.join(" AND "), values, page);
  // Only the documented fields are returned, so that a rehearsal cannot depend on any other.
  return ok({ articles: articles.map(({ id, title }) => ({ id, title })), total });
}

export async function readArticle(store: Store, id: string): Promise<Reply> {
  const { articles } = await store.articles("article_id = $2", [storableText(id)], { offset: 0, count: 1 });
  return articles[0] ? ok(articles[0]) : refuse(404, "No such article");
}

export async function amendArticle(store: Store, id: string, body: JsonObject): Promise<Reply> {
  const given = (field: string): string | null => {
    const value = body[field];
    return typeof value === "string" ? storableText(value) : null;
  };
  const article = await store.amend(storableText(id), given("external_id"), given("url"));
  return article ? ok(article) : refuse(404, "No such article");
}

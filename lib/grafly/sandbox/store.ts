import type { JsonObject } from "@/lib/core/format/json";

/** Runs one statement on a database that has the `sandbox_*` tables. */
export type Query = (text: string, values: unknown[]) => Promise<{ rows: unknown[] }>;

interface Arrival {
  key: string;
  articleId: string | null;
  externalId: string;
  title: string;
  /** What the list can be filtered by. */
  facets: JsonObject;
  text: string;
  objects: { key: string; json: string }[];
  /** Keys of the objects and sub-articles that must be there already. */
  needs: string[];
}

interface StoredArticle {
  id: string;
  title: string;
  external_id: string;
  url: string | null;
}

interface StoredObject {
  id: string;
  json: string;
}

const ARTICLE = "article_id AS id, title, external_id, url";

/** One entity's storage. Objects are created once; articles as often as they are sent. */
export class Store {
  constructor(
    private readonly query: Query,
    private readonly entityId: string,
  ) {}

  /** Stores the document unless it refers to something unseen, whose keys are then returned. */
  async receive({
    key,
    articleId,
    externalId,
    title,
    facets,
    text,
    objects,
    needs,
  }: Arrival): Promise<string[]> {
    const unseen = await this.#rows<{ key: string }>(
      `WITH unseen AS (
         SELECT n.key FROM unnest($8::text[]) n(key)
         WHERE (SELECT 1 FROM sandbox_object o WHERE o.entity_id = $1 AND o.key = n.key) IS NULL
           AND (SELECT 1 FROM sandbox_document d
                WHERE d.entity_id = $1 AND d.key = n.key AND d.article_id IS NOT NULL LIMIT 1) IS NULL
       ), objects AS (
         INSERT INTO sandbox_object (entity_id, key, id, json)
         SELECT $1, o.key, gen_random_uuid(), o.json FROM unnest($9::text[], $10::text[]) o(key, json)
         WHERE NOT EXISTS (SELECT FROM unseen) ORDER BY o.key ON CONFLICT DO NOTHING
       ), document AS (
         INSERT INTO sandbox_document (entity_id, key, article_id, external_id, title, facets, text)
         SELECT $1, $2, $3, $4, $5, $6, $7 WHERE NOT EXISTS (SELECT FROM unseen)
       ) SELECT key FROM unseen`,
      [
        key,
        articleId,
        externalId,
        title,
        facets,
        text,
        needs,
        objects.map((o) => o.key),
        objects.map((o) => o.json),
      ],
    );
    return unseen.map((row) => row.key);
  }

  /** `where` is SQL whose parameters start at `$2`. */
  async articles(
    where: string,
    values: unknown[],
    page: { offset: number; count: number },
  ): Promise<{ articles: StoredArticle[]; total: number }> {
    const from = `FROM sandbox_document WHERE entity_id = $1 AND article_id IS NOT NULL AND ${where}`;
    const [row] = await this.#rows<{ articles: StoredArticle[]; total: number }>(
      `SELECT (SELECT count(*)::int ${from}) AS total, (SELECT coalesce(json_agg(a), '[]') FROM (
         SELECT ${ARTICLE} ${from} ORDER BY position + 0 OFFSET ${page.offset} LIMIT ${page.count}) a) AS articles`,
      values,
    );
    return row ?? { articles: [], total: 0 };
  }

  /** A null leaves that value as it is. */
  async amend(id: string, externalId: string | null, url: string | null): Promise<StoredArticle | undefined> {
    const [article] = await this.#rows<StoredArticle>(
      `UPDATE sandbox_document SET external_id = coalesce($3, external_id), url = coalesce($4, url)
       WHERE entity_id = $1 AND article_id = $2 RETURNING ${ARTICLE}`,
      [id, externalId, url],
    );
    return article;
  }

  objects(keyPrefix: string): Promise<StoredObject[]> {
    return this.#rows(
      "SELECT id, json FROM sandbox_object WHERE entity_id = $1 AND starts_with(key, $2) ORDER BY received_at, key",
      [keyPrefix],
    );
  }

  async addObject(key: string, { id, json }: StoredObject): Promise<void> {
    await this.#rows("INSERT INTO sandbox_object (entity_id, key, id, json) VALUES ($1, $2, $3, $4)", [
      key,
      id,
      json,
    ]);
  }

  async #rows<Row>(text: string, values: unknown[]): Promise<Row[]> {
    return (await this.query(text, [this.entityId, ...values])).rows as Row[];
  }
}

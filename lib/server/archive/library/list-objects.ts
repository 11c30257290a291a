import type { Parsed, Reply } from "@/lib/api/endpoint";
import type { listObjects as endpoint } from "@/lib/api/objects";
import { authorKey, mediumKey, taxonomyKey } from "@/lib/core/format/keys";
import { MEDIA_TYPES, TAXONOMY_TYPES } from "@/lib/core/format/vocabulary";
import { db, Prisma } from "@/lib/server/platform/db/client";
import { storable } from "@/lib/server/platform/db/storable";
import { Refusal } from "@/lib/server/platform/base/errors";
import { objectRows, PREFIXES, startsWith } from "./object-rows";

type Query = Parsed<typeof endpoint>["query"];

const { sql } = Prisma;

/** Names are listed by the alphabet. Media are too many to keep sorted, and are listed as they were read. */
const BY_NAME = sql`fold_label(label) COLLATE "C"`;
const BY_ARRIVAL = sql`document_id`;

function afterSql({ group, after }: Query): Prisma.Sql {
  if (!after) return sql`true`;
  const [sortKey = "", key] = after
    .split(".")
    .map((part) => storable(Buffer.from(part, "base64url").toString()));
  if (!key || (group === "media" && !/^\d{1,9}$/.test(sortKey))) {
    throw new Refusal("invalid", "`after` must be the `next` of an earlier page.");
  }
  if (group !== "media") return sql`(${BY_NAME}, key) > (${sortKey}, ${key})`;
  return sql`document_id >= ${Number(sortKey)} AND (document_id, key) > (${Number(sortKey)}, ${key})`;
}

function keysWithId({ group, type }: Query, id: string): string[] {
  if (group === "authors") return [authorKey(id)];
  const types = type ? [type] : group === "media" ? MEDIA_TYPES : TAXONOMY_TYPES;
  return types.map((one) => (group === "media" ? mediumKey : taxonomyKey)(one, id));
}

/** The database splits the query as it split the labels. One letter would match too many media to be a prefix. */
async function termsOf(text: string, group: Query["group"]): Promise<string | null> {
  const [row] = await db().$queryRaw<{ words: string[] }[]>`
    SELECT tsvector_to_array(label_words(${storable(text)})) AS words`;
  const terms = (row?.words ?? []).map((word) => {
    const whole = word.length === 1 && group === "media";
    return `'${word.replace(/['\\]/g, "\\$&")}'${whole ? "" : ":*"}`;
  });
  return terms.join(" & ") || null;
}

/** The rows to list. `OFFSET 0` makes a search use its index, rather than walk the list in the hope of matches. */
async function sourceSql(query: Query): Promise<Prisma.Sql> {
  const text = query.q?.trim();
  if (!text) return sql`shared_object`;
  const terms = sql`${await termsOf(text, query.group)}::text::tsquery`;
  const ids = sql`${keysWithId(query, text)}::text[]`;
  const byWords =
    query.group === "media"
      ? sql`SELECT key, document_id, '' FROM medium_entry WHERE words @@ ${terms}`
      : sql`SELECT key, document_id, label FROM shared_object
          WHERE (key < 'media.' OR key >= 'media/') AND label_words(label) @@ ${terms}`;
  return sql`(
    SELECT key, document_id, label FROM shared_object WHERE key = ANY(${ids})
    UNION ALL (${byWords} AND key <> ALL(${ids}) OFFSET 0)) found`;
}

export async function listObjects(query: Query): Promise<Reply<typeof endpoint>> {
  const { group, type, limit } = query;
  const order = group === "media" ? BY_ARRIVAL : BY_NAME;
  const prefix = type && group !== "authors" ? (keysWithId(query, "")[0] ?? "") : PREFIXES[group];
  const rows = await db().$queryRaw<{ key: string; sortKey: string }[]>`
    SELECT key, (${order})::text AS "sortKey" FROM ${await sourceSql(query)}
    WHERE ${startsWith("key", prefix)} AND ${afterSql(query)} ORDER BY ${order}, key LIMIT ${limit + 1}`;
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return {
    objects: await objectRows(rows.slice(0, limit).map(({ key }) => key)),
    next: last
      ? [last.sortKey, last.key].map((part) => Buffer.from(part).toString("base64url")).join(".")
      : null,
  };
}

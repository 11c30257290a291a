import type { Sql } from "@/lib/server/platform/db/bulk";

/** Postgres cannot read JSON that escapes NUL or half a character, so such escapes are made plain text first. */
const [ESCAPE, DEFUSED] = ["\\u", "\\/u"];

/** Indexes the media that these documents define by title and address. Doing so during a load would slow it. */
export async function indexMedia(tx: Sql, documentIds: readonly number[]): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO medium_entry AS entry (key, document_id, words, url_key)
    SELECT key, document_id, label_words(label),
      md5(split_part(key, ':', 1) || ' ' || nullif(replace(json, ${ESCAPE}, ${DEFUSED})::json->>'url', ''))
    FROM shared_object WHERE document_id = ANY(${documentIds}::int[]) AND left(key, 6) = 'media.'
    ON CONFLICT (key) DO UPDATE
      SET (document_id, words, url_key) = (excluded.document_id, excluded.words, excluded.url_key)
    WHERE entry IS DISTINCT FROM excluded`;
}

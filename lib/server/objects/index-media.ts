import type { Sql } from "@/lib/server/db/bulk";

/** Makes the media that these documents define searchable by title. Doing so during a load would slow it. */
export async function indexMedia(tx: Sql, documentIds: readonly number[]): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO medium_entry AS entry (key, document_id, words)
    SELECT key, document_id, label_words(label) FROM shared_object
    WHERE document_id = ANY(${documentIds}::int[]) AND left(key, 6) = 'media.'
    ON CONFLICT (key) DO UPDATE SET document_id = excluded.document_id, words = excluded.words
    WHERE (entry.document_id, entry.words) <> (excluded.document_id, excluded.words)`;
}

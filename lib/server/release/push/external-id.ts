import { idOfKey } from "@/lib/core/format/keys";
import type { Assumptions } from "@/lib/grafly/assumptions";
import { db, Prisma } from "@/lib/server/platform/db/client";

/** The join leaves out the documents of a signature that is still being made. */
const SIGNED = Prisma.sql`SELECT FROM signed_document s JOIN signature ON signature.id = s.signature_id`;

/** The value by which the target finds the article. It is `null` if the article has none, or shares it. */
export async function externalIdOf({ externalId }: Assumptions, key: string): Promise<string | null> {
  if (externalId === "id") return idOfKey(key);
  const [row] = await db().$queryRaw<{ legacyId: string | null; shared: boolean }[]>`
    SELECT d.legacy_id AS "legacyId", EXISTS (
      SELECT FROM document other WHERE other.legacy_id = d.legacy_id AND other.key <> d.key
        AND other.kind = 'article' AND EXISTS (${SIGNED} WHERE s.document_id = other.id)
    ) AS shared
    FROM document d WHERE d.key = ${key} AND EXISTS (${SIGNED} WHERE s.document_id = d.id)
    ORDER BY d.id DESC LIMIT 1`;
  return row?.legacyId && !row.shared ? row.legacyId : null;
}

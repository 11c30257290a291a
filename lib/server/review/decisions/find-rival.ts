import type { Reply } from "@/lib/api/endpoint";
import type { getRival } from "@/lib/api/revisions";
import { documentRow } from "@/lib/server/archive/documents/document-rows";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { db, Prisma } from "@/lib/server/platform/db/client";

/** For `document d`: the key of the article that it is a twin of, or that it would replace as a stub. Else null. */
export const RIVAL_KEY = Prisma.sql`CASE
  WHEN d.standing = 'current' THEN (SELECT key FROM document WHERE id = d.twin_id)
  WHEN d.standing = 'conflict' AND d.causes -> 'stub-over-article' IS NOT NULL THEN d.key END`;

/** Those that have been sent, or may have been. A rehearsal in the sandbox does not count. */
export async function deliveredAmong(tx: Sql, keys: string[]): Promise<Set<string>> {
  const rows = await tx.$queryRaw<{ key: string }[]>`
    SELECT l.key FROM target t JOIN delivery l ON l.target_id = t.id
    WHERE t.kind <> 'sandbox' AND l.key = ANY(${keys}::text[])`;
  return new Set(rows.map(({ key }) => key));
}

export async function findRival(id: number): Promise<Reply<typeof getRival>["rival"]> {
  const [found] = await db().$queryRaw<{ id: number; key: string; batchName: string; twin: boolean }[]>`
    SELECT r.id, r.key, b.name AS "batchName", r.key <> d.key AS twin
    FROM document d JOIN document r ON r.key = ${RIVAL_KEY} AND r.standing = 'current' JOIN batch b ON b.id = r.batch_id
    WHERE d.id = ${id}`;
  if (!found) return null;
  const delivered = found.twin && (await deliveredAmong(db(), [found.key])).size > 0;
  return { document: await documentRow(found.id), batchName: found.batchName, delivered };
}

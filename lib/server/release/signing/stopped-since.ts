import type { Listed } from "@/lib/api/push";
import { signedUpTo } from "@/lib/server/archive/batch-state/signed-sql";
import { IS_CORRECTION } from "@/lib/server/archive/stored-checks/load-family";
import { db, Prisma } from "@/lib/server/platform/db/client";

const EXAMPLES = 20;

const SIGNED_AT = Prisma.sql`(SELECT created_at FROM signature WHERE id = s.signature_id)`;

/**
 * Who corrected the text of a later revision of `own`, or of its twin, after `s` was signed. It may have been a
 * redaction. A twin's correction is laid over the article's current revision, or is stranded there.
 */
const LATER_EDITOR = Prisma.sql`(
  SELECT f.actor_name FROM (SELECT id, standing FROM document WHERE key = own.key AND id >= own.id OFFSET 0) other,
    LATERAL (
      SELECT fix_id FROM change WHERE document_id = other.id AND strpos(json, '"pointer":"/objects/') = 0
      UNION ALL SELECT fix_id FROM stranded_edit WHERE document_id = other.id OFFSET 0) c
    JOIN fix f ON f.id = c.fix_id
  WHERE other.standing NOT IN ('duplicate', 'conflict') AND ${IS_CORRECTION} AND f.object_key IS NULL
    AND f.created_at > ${SIGNED_AT}
  LIMIT 1)`;

/**
 * For `signed_document s`: a sentence on what a person did since the signature that stops it, or NULL.
 * An exclusion and a request for changes are copied to every revision of an article, so its own row knows them.
 */
export const STOPPED_SINCE = Prisma.sql`(
  SELECT CASE
    WHEN own.state IN ('excluded', 'changes_requested') THEN coalesce((
      SELECT concat(actor_name, CASE WHEN own.state = 'excluded' THEN ' excluded it' ELSE ' requested changes' END,
        ' after it was signed', coalesce(': ' || left(comment, 300), '.'))
      FROM decision WHERE id = own.decision_id), 'It was stopped after it was signed.')
    WHEN own.state = 'pending' AND NOT s.stub THEN 'Its approval was undone after it was signed.'
    WHEN ${SIGNED_AT} < (SELECT max(created_at) FROM fix f WHERE ${IS_CORRECTION})
      THEN ${LATER_EDITOR} || ' corrected a later revision after this one was signed.'
    END
  FROM document own WHERE own.id = s.document_id)`;

/** The signed documents that people have stopped since, in whichever batch. */
export async function stoppedSince(signatureId: number | null): Promise<Listed> {
  const rows = await db().$queryRaw<(Listed["examples"][number] & { count: number })[]>`
    SELECT count, document_id AS "documentId", detail, (SELECT title FROM document WHERE id = document_id) AS title
    FROM (
      SELECT *, (count(*) OVER ())::int AS count FROM (
        SELECT s.position, s.document_id, ${STOPPED_SINCE} AS detail
        FROM signed_document s WHERE ${signedUpTo(signatureId)} OFFSET 0) signed
      WHERE detail IS NOT NULL ORDER BY position LIMIT ${EXAMPLES}) stopped
    ORDER BY position`;
  return { count: rows[0]?.count ?? 0, examples: rows.map(({ count: _count, ...example }) => example) };
}

import type { Listed } from "@/lib/api/push";
import { signedUpTo } from "@/lib/server/archive/batch-state/signed-sql";
import { IS_CORRECTION } from "@/lib/server/archive/stored-checks/load-family";
import { db, Prisma } from "@/lib/server/platform/db/client";

const EXAMPLES = 20;

const SIGNED_AT = Prisma.sql`(SELECT created_at FROM signature WHERE id = s.signature_id)`;

/**
 * Who corrected the text of a later revision of `own`, or of its twin, after `s` was signed. It may have been a
 * redaction. A twin's correction is laid over the article's current revision, or is stranded there.
 * A replacement in a withdrawn revision's objects counts here, because that revision no longer defines them.
 */
const LATER_EDITOR = Prisma.sql`(
  SELECT f.actor_name FROM (SELECT id, standing FROM document WHERE key = own.key AND id >= own.id OFFSET 0) other,
    LATERAL (
      SELECT fix_id FROM change WHERE document_id = other.id 
        AND (strpos(json, '"pointer":"/objects/') = 0 OR other.standing = 'withdrawn')
      UNION ALL SELECT fix_id FROM stranded_edit WHERE document_id = other.id OFFSET 0) c
    JOIN fix f ON f.id = c.fix_id
  WHERE other.standing NOT IN ('duplicate', 'conflict') AND ${IS_CORRECTION} AND f.object_key IS NULL
    AND f.created_at > ${SIGNED_AT}
  LIMIT 1)`;

/** For the object `needed.key`: every production target has it already, so no push can keep it from readers. */
const PUBLISHED = Prisma.sql`coalesce((
  SELECT bool_and(EXISTS (SELECT FROM delivered_object WHERE target_id = t.id AND key = needed.key))
  FROM target t WHERE t.kind = 'production'), false)`;

/**
 * A sentence on who corrected an object that `s` carries, after `s` was signed. An edit names its object. A "find and
 * replace" has changes at the object's place in the document that defines it.
 */
const OBJECT_CORRECTED = Prisma.sql`(
  SELECT concat(f.actor_name, ' corrected ',
    CASE split_part(split_part(needed.key, ':', 1), '.', 1) WHEN 'media' THEN 'a medium' WHEN 'author' THEN 'an author'
      ELSE 'a taxonomy' END, ' that it uses after it was signed. Sign it again to send the correction.')
  FROM (SELECT key COLLATE "C" AS key FROM unnest(s.needs) key) needed,
    LATERAL (
      SELECT id AS fix_id FROM fix WHERE object_key = needed.key
      UNION ALL SELECT c.fix_id FROM shared_object o JOIN change c ON c.document_id = o.document_id
      WHERE o.key = needed.key AND strpos(c.json, '"pointer":"' || o.path || '/') > 0 OFFSET 0) c
    JOIN fix f ON f.id = c.fix_id
  WHERE ${IS_CORRECTION} AND f.created_at > ${SIGNED_AT} AND NOT ${PUBLISHED}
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
      THEN coalesce(${LATER_EDITOR} || ' corrected a later revision after this one was signed.', ${OBJECT_CORRECTED})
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

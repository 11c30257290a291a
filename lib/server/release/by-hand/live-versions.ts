import type { ByHandKind } from "@/lib/api/by-hand";
import { policyFor } from "@/lib/core/model/policy";
import { groupOfKey } from "@/lib/core/format/keys";
import { IN_FORCE, signedVersions } from "@/lib/server/archive/batch-state/signed-sql";
import { analyseSource, loadSources } from "@/lib/server/archive/stored-checks/load-sources";
import { readPolicy } from "@/lib/server/archive/stored-checks/policy";
import { Prisma, type Tx } from "@/lib/server/platform/db/client";

/** An article or object that a target holds, and what the archive wants it to be now. */
export interface LiveVersion {
  targetId: string;
  key: string;
  /** Of a correction to it. */
  kind: ByHandKind;
  documentId: number;
  title: string;
  deliveredDigest: string | null;
  /** The JSON that was delivered. It is `null` if another import sent a version that Galley never signed. */
  delivered: string | null;
  wanted: string | null;
  /** Who excluded the article and why; `null` unless it is excluded. */
  exclusion: string | null;
}

const onTargets = (table: "delivery" | "delivered_object", keys: string[]): Prisma.Sql => Prisma.sql`
  unnest(${keys}::text[]) k (key) CROSS JOIN target t
  CROSS JOIN LATERAL (SELECT * FROM ${Prisma.raw(table)} WHERE target_id = t.id AND key = k.key LIMIT 1) l`;

export async function liveArticles(tx: Tx, keys: string[]): Promise<LiveVersion[]> {
  const rows = await tx.$queryRaw<(LiveVersion & { isArticle: boolean })[]>`
    SELECT l.target_id AS "targetId", l.key, 'article' AS kind, d.id AS "documentId", d.title,
      l.digest AS "deliveredDigest", d.kind = 'article' AS "isArticle",
      (SELECT s.body FROM ${signedVersions(Prisma.sql`l.key`)} s WHERE s.digest = l.digest LIMIT 1) AS delivered,
      (SELECT s.body FROM (SELECT * FROM signed_document WHERE document_id = d.id OFFSET 0) s
        WHERE s.approved_digest = d.digest OR (${IN_FORCE}) LIMIT 1) AS wanted,
      CASE WHEN d.state = 'excluded' THEN coalesce((
        SELECT concat(actor_name, ' excluded it', coalesce(': ' || comment, '.')) FROM decision WHERE id = d.decision_id
      ), 'It was excluded.') END AS exclusion
    FROM ${onTargets("delivery", keys)} CROSS JOIN LATERAL (
      SELECT * FROM (SELECT * FROM document WHERE key = l.key OFFSET 0) revision
      WHERE standing NOT IN ('repeat', 'duplicate', 'conflict')
      ORDER BY standing = 'current' DESC, standing = 'withdrawn', id DESC LIMIT 1) d
    WHERE l.copies > 0`;
  const unsigned = rows.filter((row) => row.isArticle && row.wanted === null && row.exclusion === null);
  const policy = await readPolicy(tx);
  const sources = await loadSources(tx, [...new Set(unsigned.map(({ documentId }) => documentId))]);
  const bodies = new Map(
    sources.map(({ id, batchId, record, changes }) => [
      id,
      analyseSource(record, changes, policyFor(policy, batchId)).body,
    ]),
  );
  return rows.map(({ isArticle, ...row }) => ({
    ...row,
    wanted: isArticle ? (row.wanted ?? bodies.get(row.documentId) ?? null) : null,
  }));
}

const KINDS = { authors: "author", media: "medium", taxonomies: "taxonomy" } as const;

export async function liveObjects(tx: Tx, keys: string[]): Promise<LiveVersion[]> {
  const rows = await tx.$queryRaw<Omit<LiveVersion, "kind">[]>`
    SELECT l.target_id AS "targetId", l.key, o.document_id AS "documentId", o.label AS title,
      l.digest AS "deliveredDigest", o.json AS wanted, NULL AS exclusion,
      CASE WHEN md5(o.json) = l.digest THEN o.json ELSE (
        SELECT signed.json FROM signature g,
          LATERAL (SELECT json FROM signed_object WHERE signature_id = g.id AND key = l.key LIMIT 1) signed
        WHERE md5(signed.json) = l.digest LIMIT 1) END AS delivered
    FROM ${onTargets("delivered_object", keys)}
    CROSS JOIN LATERAL (SELECT * FROM shared_object WHERE key = l.key LIMIT 1) o`;
  return rows.map((row) => ({ ...row, kind: KINDS[groupOfKey(row.key)] }));
}

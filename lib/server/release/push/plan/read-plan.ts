import type { Listed, Plan } from "@/lib/api/push";
import { signedUpTo } from "@/lib/server/archive/batch-state/signed-sql";
import { idOfKey } from "@/lib/core/format/keys";
import { matchNewObjects } from "@/lib/server/release/catalogue/match-objects";
import { db, Prisma } from "@/lib/server/platform/db/client";
import { signedBatch } from "@/lib/server/archive/batch-state/signed-batch";
import { ledgerJoin, DELIVERY_STATE, WHY_WITHHELD } from "@/lib/server/release/push/delivery-state-sql";
import { findTarget } from "@/lib/server/release/targets/find-target";
import { STOPPED_SINCE } from "@/lib/server/release/signing/stopped-since";
import { planObjects } from "./plan-objects";

const EXAMPLES = 20;

/**
 * `rows` has a position, a document_id and, where another article is concerned, its key as `other`.
 * It may have a `detail`, which is used if there is no `describe`.
 */
async function listDocuments(
  rows: Prisma.Sql,
  describe?: (otherId: string, batch: string | null) => string,
): Promise<Listed> {
  const found = await db().$queryRaw<
    {
      count: number;
      documentId: number;
      title: string;
      other: string;
      detail?: string;
      batch: string | null;
    }[]
  >`
    SELECT r.count, ${describe ? Prisma.empty : Prisma.sql`r.detail,`} d.id AS "documentId", d.title, coalesce(r.other, d.key) AS other, (
      SELECT b.name FROM document o JOIN batch b ON b.id = o.batch_id
      WHERE o.key = coalesce(r.other, d.key) AND o.standing = 'current' AND o.batch_id <> d.batch_id LIMIT 1) AS batch
    FROM (SELECT *, (count(*) OVER ())::int AS count FROM (${rows}) matching ORDER BY position LIMIT ${EXAMPLES}) r
    JOIN document d ON d.id = r.document_id ORDER BY r.position`;
  return {
    count: found[0]?.count ?? 0,
    examples: found.map(({ documentId, title, other, detail, batch }) => ({
      documentId,
      title,
      detail: describe?.(idOfKey(other), batch) ?? detail ?? "",
    })),
  };
}

const whereabouts = (batch: string | null): string =>
  batch === null ? "is not being sent" : `is in “${batch}”, which has not reached this target`;

/** Worked out from the signature and the ledger alone; the target is not asked. */
export async function readPlan(batchId: string, wanted?: string): Promise<Plan> {
  const { signatureId } = await signedBatch(db(), batchId);
  const { id: targetId } = await findTarget(db(), wanted);
  await matchNewObjects(targetId);

  const signed = Prisma.sql`signed_document s ${ledgerJoin(targetId)} WHERE ${signedUpTo(signatureId)}`;
  const toSend = Prisma.sql`${DELIVERY_STATE} IN ('new', 'unconfirmed')`;
  const documents = (condition: Prisma.Sql): Prisma.Sql =>
    Prisma.sql`SELECT s.position, s.document_id, NULL::text AS other FROM ${signed} AND ${condition}`;
  // Finds links to articles that are neither in the signature nor on the target. Links and keys are sorted
  // together instead of joined. On new tables without statistics, a join may scan the whole signature for
  // each link.
  const linksOutside = (column: "related" | "embeds"): Prisma.Sql => Prisma.sql`
    WITH links AS MATERIALIZED (
      SELECT s.position, s.document_id, unnest(s.${Prisma.raw(column)}) COLLATE "C" AS other
      FROM ${signed} AND s.${Prisma.raw(column)} <> '{}' AND ${toSend})
    SELECT position, document_id, other FROM (
      SELECT *, bool_or(position IS NULL) OVER (PARTITION BY other) AS inside FROM (
        SELECT * FROM links UNION ALL
        SELECT NULL, NULL, s.key FROM signed_document s
        WHERE ${signedUpTo(signatureId)} AND NOT s.stub AND EXISTS (SELECT FROM links) AND ${STOPPED_SINCE} IS NULL) both_sides
    ) marked
    WHERE NOT inside AND coalesce((SELECT copies FROM delivery WHERE target_id = ${targetId} AND key = other), 0) = 0`;

  const [states, objects, withheld, changed, dangling, held, superseded] = await Promise.all([
    db().$queryRaw<{ state: string; stub: boolean; count: number }[]>`
      SELECT ${DELIVERY_STATE} AS state, s.stub, count(*)::int AS count FROM ${signed} GROUP BY 1, 2`,
    planObjects(signatureId, targetId),
    listDocuments(Prisma.sql`
      SELECT * FROM (
        SELECT s.position, s.document_id, NULL::text AS other, ${WHY_WITHHELD} AS detail
        FROM ${signed} AND l.digest IS DISTINCT FROM s.digest OFFSET 0) lacking
      WHERE detail IS NOT NULL`),
    listDocuments(
      documents(Prisma.sql`${DELIVERY_STATE} = 'changed'`),
      () => "Another version is on the target.",
    ),
    listDocuments(linksOutside("related"), (id, batch) => `It links to ${id}, which ${whereabouts(batch)}.`),
    listDocuments(linksOutside("embeds"), (id, batch) => `It embeds ${id}, which ${whereabouts(batch)}.`),
    listDocuments(
      documents(
        Prisma.sql`${toSend} AND (SELECT standing FROM document WHERE id = s.document_id) = 'superseded'`,
      ),
      (_, batch) => `A later version is in “${batch ?? "another batch"}”.`,
    ),
  ]);
  const count = (state: string, stub?: boolean): number =>
    states
      .filter((row) => row.state === state && row.stub === (stub ?? row.stub))
      .reduce((sum, row) => sum + row.count, 0);

  return {
    ...objects,
    create: { articles: count("new", false), stubs: count("new", true), ...objects.create },
    already: { documents: count("already"), objects: objects.already },
    unconfirmed: count("unconfirmed"),
    withheld,
    changed,
    dangling,
    held,
    superseded,
  };
}

import { signaturesInForce } from "@/lib/server/archive/batch-state/signed-batch";
import { isSigned, SIGNED } from "@/lib/server/archive/batch-state/signed-sql";
import { LIVE } from "@/lib/server/archive/documents/filter-sql";
import { Prisma, type Tx } from "@/lib/server/platform/db/client";

const { sql } = Prisma;

/** A condition on `document d`: signing its whole batch would send it. */
export const SENDABLE = sql`${LIVE} AND (d.state = 'approved' OR (d.kind = 'stub' AND d.state <> 'excluded'))`;

/** What one signature takes from a batch. */
export interface SigningScope {
  batchId: string;
  /** Only the approved articles are signed, and the rest stays in review. */
  partial: boolean;
  /** The signatures of the parts that are signed already. */
  earlierIds: number[];
  /** Approved articles that a part leaves for later, because a sub-article of theirs is not approved. */
  waitingIds: number[];
  /** A condition on `document d`. */
  documents: Prisma.Sql;
}

/** Whether the batch's tallies, which count all its documents, describe the scope. */
export const isWholeBatch = ({ partial, earlierIds }: SigningScope): boolean =>
  !partial && earlierIds.length === 0;

/**
 * A condition on `document d`: it embeds an article that is not on its way to the target.
 * `goesToo` is a condition on `document sub`, a current document of the same batch.
 */
export const lacksSubArticle = (goesToo: Prisma.Sql): Prisma.Sql => sql`d.embeds <> '{}' AND EXISTS (
  SELECT FROM unnest(d.embeds) embedded (key) WHERE NOT EXISTS (
    SELECT FROM document sub WHERE sub.key = embedded.key AND (
      (sub.standing = 'current' AND CASE WHEN sub.batch_id = d.batch_id THEN ${goesToo} ELSE sub.state = 'approved' END)
      OR (sub.state = 'approved' AND ((SELECT status = 'pushed' FROM batch WHERE id = sub.batch_id)
        OR (sub.batch_id = d.batch_id AND ${isSigned(sql`sub.id`)}))))
    OFFSET 0))`;

/** The last decision so far. A part that is being signed takes no later approval, so editors can go on working. */
export async function lastDecisionId(tx: Tx): Promise<number> {
  return (await tx.decision.aggregate({ _max: { id: true } }))._max.id ?? 0;
}

/**
 * `approvedUpTo` is `null` to sign all that is left, or else the last decision that a part takes.
 * A part has no stubs: an article carries the objects that it needs, and a stub's others may belong to the rest.
 */
export async function scopeOf(tx: Tx, batchId: string, approvedUpTo: number | null): Promise<SigningScope> {
  const earlierIds = (await signaturesInForce(tx, batchId)).map(({ id }) => id);
  const unsigned = sql`d.batch_id = ${batchId} AND ${SENDABLE} ${earlierIds.length ? sql`AND NOT ${SIGNED}` : Prisma.empty}`;
  if (approvedUpTo === null)
    return { batchId, partial: false, earlierIds, waitingIds: [], documents: unsigned };

  const approved = sql`${unsigned} AND d.kind = 'article' AND d.decision_id <= ${approvedUpTo}`;
  const waiting = await tx.$queryRaw<{ id: number }[]>`
    WITH RECURSIVE embedding AS MATERIALIZED (
      SELECT d.id, d.key, unnest(d.embeds) AS embedded FROM document d WHERE d.embeds <> '{}' AND ${approved}
    ), waiting AS (
      SELECT d.id, d.key FROM document d
      WHERE ${approved} AND ${lacksSubArticle(sql`sub.state = 'approved' AND sub.decision_id <= ${approvedUpTo}`)}
      UNION SELECT e.id, e.key FROM waiting w JOIN embedding e ON e.embedded = w.key
    ) SELECT id FROM waiting`;
  const waitingIds = waiting.map(({ id }) => id);
  const documents = sql`${approved} AND d.id <> ALL(${waitingIds}::int[])`;
  return { batchId, partial: true, earlierIds, waitingIds, documents };
}

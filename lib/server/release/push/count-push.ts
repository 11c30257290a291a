import { signedUpTo } from "@/lib/server/archive/batch-state/signed-sql";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { ledgerJoin } from "./delivery-state-sql";

/**
 * Sets a push's counters from the ledger and its problems. Since the last count, pushes of other batches may have
 * changed the ledger, and a lead may have taken articles back.
 */
export async function countPush(
  tx: Sql,
  {
    id,
    targetId,
    signatureId,
    lastPosition,
  }: { id: number; targetId: string; signatureId: number; lastPosition: number | null },
): Promise<void> {
  await tx.$executeRaw`
    WITH outcomes AS MATERIALIZED (
      SELECT s.position, coalesce(l.digest = s.digest, false) AS there, l.push_id,
        (SELECT kind FROM push_problem WHERE push_id = ${id}::int AND position = s.position) AS problem
      FROM signed_document s ${ledgerJoin(targetId)} WHERE ${signedUpTo(signatureId)}
    ), moot AS (
      DELETE FROM push_problem p WHERE push_id = ${id}::int
        AND position = ANY(ARRAY(
          SELECT position FROM push_problem WHERE push_id = ${id}::int
          EXCEPT SELECT position FROM outcomes WHERE problem IS NOT NULL AND NOT there))
    )
    UPDATE push SET (documents, already, delivered, beyond_pilot, failed, changed, withheld) = (
      SELECT count(*),
        count(*) FILTER (WHERE there AND push_id IS DISTINCT FROM ${id}::int),
        count(*) FILTER (WHERE there AND push_id = ${id}::int),
        count(*) FILTER (WHERE NOT there AND position > ${lastPosition}::int),
        count(*) FILTER (WHERE NOT there AND problem IN ('refused', 'held', 'unsure')),
        count(*) FILTER (WHERE NOT there AND problem = 'changed'),
        count(*) FILTER (WHERE NOT there AND problem = 'withheld')
      FROM outcomes
    ) WHERE id = ${id}`;
}

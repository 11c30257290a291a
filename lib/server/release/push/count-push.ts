import type { Sql } from "@/lib/server/platform/db/bulk";
import { ledgerJoin } from "./delivery-state-sql";

/**
 * Sets a push's counters from the ledger. Pushes of other batches may have changed the ledger since the last
 * count.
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
    UPDATE push SET (documents, already, delivered, beyond_pilot) = (
      SELECT count(*),
        count(*) FILTER (WHERE l.digest = s.digest AND l.push_id IS DISTINCT FROM ${id}::int),
        count(*) FILTER (WHERE l.digest = s.digest AND l.push_id = ${id}::int),
        count(*) FILTER (WHERE l.digest IS DISTINCT FROM s.digest AND s.position > ${lastPosition}::int)
      FROM signed_document s ${ledgerJoin(targetId)}
      WHERE s.signature_id = ${signatureId}
    ) WHERE id = ${id}`;
}

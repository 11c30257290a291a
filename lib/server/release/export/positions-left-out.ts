import { partIds, signedUpTo } from "@/lib/server/archive/batch-state/signed-sql";
import { db } from "@/lib/server/platform/db/client";
import { STOPPED_SINCE } from "@/lib/server/release/signing/stopped-since";

/** The signed documents that were taken back or stopped since, and those that embed a stopped one. */
export async function positionsLeftOut(signatureId: number): Promise<Set<number>> {
  const rows = await db().$queryRaw<{ position: number }[]>`
    WITH RECURSIVE embedding AS MATERIALIZED (
      SELECT s.position, s.key, unnest(s.embeds) AS embedded FROM signed_document s
      WHERE ${signedUpTo(signatureId)} AND s.embeds <> '{}'
    ), stopped AS (
      SELECT s.position, s.key FROM signed_document s WHERE ${signedUpTo(signatureId)} AND ${STOPPED_SINCE} IS NOT NULL
      UNION SELECT e.position, e.key FROM stopped JOIN embedding e ON e.embedded = stopped.key
    )
    SELECT position FROM stopped UNION ALL
    SELECT position FROM signed_document WHERE signature_id = ANY(${partIds(signatureId)}) AND taken_back_at IS NOT NULL`;
  return new Set(rows.map(({ position }) => position));
}

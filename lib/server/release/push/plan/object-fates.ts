import { signedUpTo } from "@/lib/server/archive/batch-state/signed-sql";
import { Prisma } from "@/lib/server/platform/db/client";
import { DELIVERY_STATE, ledgerJoin } from "@/lib/server/release/push/delivery-state-sql";

export type ObjectFate =
  "already" | "notResent" | "stranded" | "matched" | "respelt" | "doubtful" | "deadMedia" | "new";

/**
 * A query that gives each signed object its `fate` on the target. It is `outdated` if it is about to go out as it
 * was signed, although it has been corrected since. Objects that only withheld documents need are left out.
 */
export const objectFates = (signatureId: number, targetId: string): Prisma.Sql => Prisma.sql`
  WITH states AS MATERIALIZED (
    SELECT s.signature_id, s.needs, ${DELIVERY_STATE} AS state
    FROM signed_document s ${ledgerJoin(targetId)} WHERE ${signedUpTo(signatureId)} AND s.needs <> '{}'
  ), needed AS (
    SELECT key COLLATE "C" AS key, max(signature_id) AS latest, bool_or(state = 'already') AS settled,
      min(signature_id) FILTER (WHERE state IN ('new', 'unconfirmed')) AS carrier
    FROM states, unnest(needs) key WHERE state <> 'withheld' GROUP BY 1
  )
  SELECT n.key, CASE
      WHEN d.digest IN (md5(o.json), md5(present.json)) THEN 'already'
      WHEN d.digest IS NOT NULL THEN 'notResent'
      WHEN n.carrier IS NULL AND n.settled AND m.state IS DISTINCT FROM 'matched' THEN 'stranded'
      WHEN m.state = 'matched' THEN CASE WHEN m.respelt THEN 'respelt' ELSE 'matched' END
      WHEN m.state = 'doubtful' THEN 'doubtful'
      WHEN present.dead_reason IS NOT NULL THEN 'deadMedia'
      ELSE 'new' END AS fate,
    coalesce(d.digest IS NULL AND n.carrier IS NOT NULL AND present.json <> o.json, false) AS outdated
  FROM needed n
  LEFT JOIN LATERAL (SELECT digest FROM delivered_object WHERE target_id = ${targetId} AND key = n.key LIMIT 1) d ON true
  CROSS JOIN LATERAL (
    SELECT json FROM signed_object WHERE key = n.key
      AND signature_id = coalesce(CASE WHEN d.digest IS NULL THEN n.carrier END, n.latest) LIMIT 1) o
  LEFT JOIN LATERAL (SELECT json, dead_reason FROM shared_object WHERE key = n.key LIMIT 1) present ON true
  LEFT JOIN LATERAL (SELECT * FROM catalogue_match WHERE target_id = ${targetId} AND key = n.key LIMIT 1) m ON true`;

import { Prisma } from "@/lib/server/platform/db/client";

/**
 * Joins the target's ledger entry, as `l`, to the signed document `s`. LATERAL with LIMIT makes Postgres use
 * the index even when its statistics are out of date.
 */
export function ledgerJoin(targetId: string): Prisma.Sql {
  return Prisma.sql`LEFT JOIN LATERAL (
    SELECT * FROM delivery WHERE target_id = ${targetId} AND key = s.key LIMIT 1) l ON true`;
}

/** The delivery state of the signed document `s`, worked out from its ledger entry `l`. */
export const DELIVERY_STATE = Prisma.sql`CASE
  WHEN l.digest = s.digest THEN 'already'
  WHEN l.sending_digest IS NOT NULL THEN 'unconfirmed'
  WHEN l.copies > 0 THEN 'changed'
  ELSE 'new' END`;

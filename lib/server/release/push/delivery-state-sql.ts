import { Prisma } from "@/lib/server/platform/db/client";

/** The target's ledger entry `l` for the row `s`, by its index whatever the statistics say. */
export function ledgerJoin(targetId: string): Prisma.Sql {
  return Prisma.sql`LEFT JOIN LATERAL (
    SELECT * FROM delivery WHERE target_id = ${targetId} AND key = s.key LIMIT 1) l ON true`;
}

/** How the signed document `s` stands to its ledger entry `l`. */
export const STANDING = Prisma.sql`CASE
  WHEN l.digest = s.digest THEN 'already'
  WHEN l.sending_digest IS NOT NULL THEN 'unconfirmed'
  WHEN l.copies > 0 THEN 'changed'
  ELSE 'new' END`;

import { signedVersions } from "@/lib/server/archive/batch-state/signed-sql";
import { Prisma } from "@/lib/server/platform/db/client";
import { STOPPED_SINCE } from "@/lib/server/release/signing/stopped-since";

/**
 * Joins the target's ledger entry, as `l`, to the signed document `s`. LATERAL with LIMIT makes Postgres use
 * the index even when its statistics are out of date.
 */
export function ledgerJoin(targetId: string): Prisma.Sql {
  return Prisma.sql`LEFT JOIN LATERAL (
    SELECT * FROM delivery WHERE target_id = ${targetId} AND key = s.key LIMIT 1) l ON true`;
}

/**
 * The target has, or may have, a version that was signed after `s`. Only current revisions can be signed, so the
 * order of signatures is the order of versions. A stub is no version of an article.
 */
export const OUTDATED = Prisma.sql`(coalesce(l.digest, l.sending_digest) IS NOT NULL AND EXISTS (
  SELECT FROM ${signedVersions(Prisma.sql`s.key`)} newer
  WHERE newer.signature_id > s.signature_id AND newer.digest IN (l.digest, l.sending_digest)
    AND newer.digest <> s.digest AND newer.stub <= s.stub AND newer.standing <> 'withdrawn'))`;

/** Why the signed document `s` must not be sent, whatever a lead asks for; NULL if it may be. */
export const WHY_WITHHELD = Prisma.sql`coalesce(${STOPPED_SINCE},
  CASE WHEN ${OUTDATED} THEN 'A newer version has been sent to the target.' END)`;

/**
 * The delivery state of the signed document `s`, worked out from its ledger entry `l`.
 * An unconfirmed document is looked up even if it is withheld, so that the ledger knows whether it is live.
 */
export const DELIVERY_STATE = Prisma.sql`CASE
  WHEN l.digest = s.digest THEN 'already'
  WHEN l.sending_digest IS NOT NULL THEN 'unconfirmed'
  WHEN ${WHY_WITHHELD} IS NOT NULL THEN 'withheld'
  WHEN l.copies > 0 THEN 'changed'
  ELSE 'new' END`;

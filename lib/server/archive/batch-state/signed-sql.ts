import { Prisma } from "@/lib/server/platform/db/client";

/** The ids of a signature and of the parts that were signed before it, as an SQL array. */
export const partIds = (signatureId: number | null): Prisma.Sql =>
  Prisma.sql`(SELECT part_ids FROM signature WHERE id = ${signatureId}::int)::int[]`;

/** A condition on `signed_document s`: it is in this signature or an earlier part, and was not taken back. */
export const signedUpTo = (signatureId: number | null): Prisma.Sql =>
  Prisma.sql`s.signature_id = ANY(${partIds(signatureId)}) AND s.taken_back_at IS NULL`;

/** A condition on `signed_document s`: its signature is in force, and it was not taken back. */
export const IN_FORCE = Prisma.sql`s.taken_back_at IS NULL
  AND s.signature_id = ANY(ARRAY(SELECT id FROM signature WHERE in_force))`;

/** A condition on a document's id: a signature in force holds it. `OFFSET 0` keeps Postgres on the index by document. */
export const isSigned = (documentId: Prisma.Sql): Prisma.Sql => Prisma.sql`EXISTS (
  SELECT FROM (SELECT * FROM signed_document WHERE document_id = ${documentId} OFFSET 0) s WHERE ${IN_FORCE})`;

/** A condition on `document d`: a signature in force holds it. */
export const SIGNED = isSigned(Prisma.sql`d.id`);

/** A condition on `document d`: its stored check is kept as it is, because it or its whole batch is signed. */
export const FROZEN = Prisma.sql`(d.batch_id IN (SELECT id FROM batch WHERE signature_id IS NOT NULL)
  OR (d.batch_id IN (SELECT batch_id FROM signature WHERE in_force) AND ${SIGNED}))`;

/** A table of every version of an article that was ever signed, with the standing of its document. */
export const signedVersions = (key: Prisma.Sql): Prisma.Sql => Prisma.sql`(
  SELECT version.*, revision.standing FROM (SELECT id, standing FROM document WHERE key = ${key} OFFSET 0) revision,
    LATERAL (SELECT * FROM signed_document WHERE document_id = revision.id OFFSET 0) version)`;

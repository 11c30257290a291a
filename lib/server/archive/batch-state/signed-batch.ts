import { findBatch, whyNot } from "./lock-batch";
import type { Tx } from "@/lib/server/platform/db/client";
import type { Signature } from "@/lib/server/platform/db/generated/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { SIGNED } from "./signed-sql";

/** Oldest first. A batch that is signed in parts has one for each part. */
export function signaturesInForce(tx: Tx, batchId: string): Promise<Signature[]> {
  return tx.signature.findMany({ where: { batchId, inForce: true }, orderBy: { id: "asc" } });
}

/** A push or a proof of this signature also covers the parts before it. */
export async function latestSignatureId(tx: Tx, batchId: string): Promise<number | null> {
  const { _max } = await tx.signature.aggregate({ where: { batchId, inForce: true }, _max: { id: true } });
  return _max.id;
}

/** Refuses unless the batch, or a part of it, is signed. `signatureId` is the latest signature. */
export async function signedBatch(
  tx: Tx,
  id: string,
): Promise<{ id: string; name: string; signatureId: number }> {
  const batch = await findBatch(tx, id);
  const signatureId = await latestSignatureId(tx, id);
  if (signatureId === null) throw new Refusal("conflict", whyNot(batch));
  return { id, name: batch.name, signatureId };
}

/** For reopening and withdrawing. The signatures and their documents stay on record. */
export async function endSignatures(tx: Tx, batchId: string): Promise<void> {
  await tx.signature.updateMany({ where: { batchId, inForce: true }, data: { inForce: false } });
}

export const WHY_FROZEN = "It is signed, so it is frozen. A lead can take it back to review.";

/** Those of the documents that a signature in force holds. */
export async function signedAmong(tx: Tx, ids: readonly number[]): Promise<Set<number>> {
  const rows = await tx.$queryRaw<{ id: number }[]>`
    SELECT d.id FROM unnest(${ids}::int[]) d (id) WHERE ${SIGNED}`;
  return new Set(rows.map(({ id }) => id));
}

export async function refuseIfSigned(tx: Tx, documentId: number): Promise<void> {
  if ((await signedAmong(tx, [documentId])).size > 0) throw new Refusal("conflict", WHY_FROZEN);
}

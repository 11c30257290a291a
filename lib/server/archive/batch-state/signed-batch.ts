import { findBatch, whyNot } from "./lock-batch";
import type { Tx } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";

export async function signedBatch(
  tx: Tx,
  id: string,
): Promise<{ id: string; name: string; signatureId: number }> {
  const batch = await findBatch(tx, id);
  if (batch.signatureId === null) throw new Refusal("conflict", whyNot(batch));
  return { id, name: batch.name, signatureId: batch.signatureId };
}

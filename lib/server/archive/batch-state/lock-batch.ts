import type { BatchStatus } from "@/lib/api/batches";
import { Prisma, type Tx } from "@/lib/server/platform/db/client";
import type { Batch } from "@/lib/server/platform/db/generated/client";
import { Refusal } from "@/lib/server/platform/base/errors";

/** While its documents can be decided on and fixed. */
export const OPEN: readonly BatchStatus[] = ["ingesting", "in_review"];

const WHY_NOT: Record<BatchStatus, string> = {
  ingesting: "is still being read",
  in_review: "is in review and has not been signed",
  approved: "has been signed; a lead can reopen it",
  pushing: "is being pushed",
  pushed: "has been pushed",
  failed: "has failed",
  withdrawn: "has been withdrawn",
};

export function whyNot({ name, status }: Pick<Batch, "name" | "status">): string {
  return `The batch “${name}” ${WHY_NOT[status]}.`;
}

export async function findBatch(tx: Tx, id: string, allowed?: readonly BatchStatus[]): Promise<Batch> {
  const batch = await tx.batch.findUnique({ where: { id } });
  if (!batch) throw new Refusal("not_found", "There is no such batch.");
  if (allowed && !allowed.includes(batch.status)) throw new Refusal("conflict", whyNot(batch));
  return batch;
}

/**
 * Locks the batch's row, so that its status stays one of `allowed` until the transaction ends. Decisions and
 * fixes use `share`, and can run together. A change of status uses `update`, and waits for them.
 * `share` is KEY SHARE, because a plain SHARE lock would stop an ingest from writing its progress to the row.
 */
export async function lockBatch(
  tx: Tx,
  id: string,
  allowed: readonly BatchStatus[],
  mode: "share" | "update",
): Promise<Batch> {
  const strength = Prisma.raw(mode === "share" ? "KEY SHARE" : "UPDATE");
  await tx.$executeRaw`SELECT FROM batch WHERE id = ${id} FOR ${strength}`;
  return findBatch(tx, id, allowed);
}

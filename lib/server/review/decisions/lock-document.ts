import type { Document } from "@/lib/server/platform/db/generated/client";
import { lockBatch, OPEN } from "@/lib/server/archive/batch-state/lock-batch";
import type { Tx } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";

/** Locks the row of a document that can still be decided on, and then reads it. */
export async function lockDocument(tx: Tx, id: number): Promise<Document> {
  const found = await tx.document.findUnique({ where: { id }, select: { batchId: true } });
  if (!found) throw new Refusal("not_found", "There is no such article.");
  await lockBatch(tx, found.batchId, OPEN, "share");
  await tx.$executeRaw`SELECT FROM document WHERE id = ${id} FOR UPDATE`;
  const document = await tx.document.findUniqueOrThrow({ where: { id } });
  if (document.standing === "superseded") {
    throw new Refusal(
      "conflict",
      "A corrected export has replaced this article. Decide on the new revision.",
    );
  }
  if (document.standing === "repeat") {
    throw new Refusal("conflict", "This record repeats an earlier one exactly, and needs no decision.");
  }
  return document;
}

export const nameOf = ({ title, key }: Document): string => `“${title.slice(0, 120) || key}”`;

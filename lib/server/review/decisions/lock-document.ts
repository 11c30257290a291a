import type { Document } from "@/lib/server/platform/db/generated/client";
import { lockBatch, whyNot } from "@/lib/server/archive/batch-state/lock-batch";
import { WHY_FROZEN } from "@/lib/server/archive/batch-state/signed-batch";
import type { Tx } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { CLOSED, NOT_WITHDRAWN, WHY_NOT_LIFTED } from "./decidable";

export interface LockedDocument extends Document {
  /** Why it takes no decision but an exclusion, or the lifting of an objection. */
  whyFrozen: string | null;
  whyNotLifted: string | null;
}

/** Locks the row of a document that can still be decided on, and then reads it. */
export async function lockDocument(tx: Tx, id: number): Promise<LockedDocument> {
  const found = await tx.document.findUnique({ where: { id }, select: { batchId: true } });
  if (!found) throw new Refusal("not_found", "There is no such article.");
  const batch = await lockBatch(tx, found.batchId, NOT_WITHDRAWN, "share");
  const [{ frozen, whyNotLifted }] = await tx.$queryRaw<[{ frozen: boolean; whyNotLifted: string | null }]>`
    SELECT ${CLOSED} AS frozen, ${WHY_NOT_LIFTED} AS "whyNotLifted" FROM document d WHERE id = ${id} FOR UPDATE OF d`;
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
  const signed = batch.status === "in_review" ? WHY_FROZEN : whyNot(batch);
  return { ...document, whyFrozen: frozen ? signed : null, whyNotLifted };
}

export const nameOf = ({ title, key }: Document): string => `“${title.slice(0, 120) || key}”`;

import { lockBatch, OPEN } from "@/lib/server/archive/batch-state/lock-batch";
import { refuseIfSigned } from "@/lib/server/archive/batch-state/signed-batch";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { Refusal } from "@/lib/server/platform/base/errors";
import type { Tx } from "@/lib/server/platform/db/client";
import type { Document } from "@/lib/server/platform/db/generated/client";
import { findDocument, readOnlyReason } from "@/lib/server/review/desk/find-document";

/** Takes the locks that an edit needs, and refuses a document that cannot be changed. */
export async function lockForEditing(tx: Tx, id: number): Promise<Document> {
  await lockChecking(tx);
  const document = await findDocument(id, tx);
  const reason = readOnlyReason(
    document,
    await tx.batch.findUniqueOrThrow({ where: { id: document.batchId } }),
  );
  if (reason) throw new Refusal("conflict", reason);
  await lockBatch(tx, document.batchId, OPEN, "share");
  await refuseIfSigned(tx, id);
  return document;
}

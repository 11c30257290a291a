import type { OpenedDraft, Part } from "@/lib/api/edits";
import { signedAmong } from "@/lib/server/archive/batch-state/signed-batch";
import { db } from "@/lib/server/platform/db/client";
import { findDocument } from "@/lib/server/review/desk/find-document";
import { Refusal } from "@/lib/server/platform/base/errors";
import { countReach } from "@/lib/server/archive/library/count-reach";
import { labelsOf } from "@/lib/server/archive/library/labels";
import { locatePart, namedObjects } from "./locate-part";

async function sharing(key: string, ownerId: number): Promise<OpenedDraft["shared"]> {
  const { articles, approved } = await countReach(db(), [key]);
  const batch = await db().batch.findUniqueOrThrow({ where: { id: (await findDocument(ownerId)).batchId } });
  const isSigned = batch.signatureId !== null || (await signedAmong(db(), [ownerId])).size > 0;
  return { articles, approved, signedIn: isSigned ? batch.name : null };
}

export async function openDraft(documentId: number, wanted: Part): Promise<OpenedDraft> {
  await findDocument(documentId);
  const { ownerId, part } = await locatePart(db(), documentId, wanted);
  if (!part)
    throw new Refusal("not_found", "That part of the article has been removed, or cannot be edited.");
  const labels = await labelsOf(
    db(),
    namedObjects(part.draft).map(({ key }) => key),
  );
  return {
    name: part.name,
    draft: part.draft,
    labels: [...labels],
    shared: wanted.medium === undefined ? null : await sharing(wanted.medium, ownerId),
  };
}

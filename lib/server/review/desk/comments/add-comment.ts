import type { Actor } from "@/lib/api/roles";
import { valueAt } from "@/lib/core/format/pointer";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { transaction } from "@/lib/server/platform/db/client";
import { storable } from "@/lib/server/platform/db/storable";
import { findDocument } from "@/lib/server/review/desk/find-document";
import { Refusal } from "@/lib/server/platform/base/errors";
import { excerptOf, stagesOfDocument } from "./excerpt";

async function excerptAt(documentId: number, path: string): Promise<string> {
  const values = (await stagesOfDocument(documentId)).map((document) => valueAt(document, path));
  const value = values.find((found) => found !== undefined && found !== null);
  if (value === undefined || !path.startsWith("/"))
    throw new Refusal("invalid", `The article has nothing at ${path}.`);
  return excerptOf(value);
}

export async function addComment(
  actor: Actor,
  documentId: number,
  { text, path }: { text: string; path?: string | null },
): Promise<{ id: number }> {
  const { batchId, title } = await findDocument(documentId);
  const place = path ? { pointer: storable(path), excerpt: await excerptAt(documentId, path) } : {};
  return transaction(async (tx) => {
    const comment = await tx.comment.create({
      data: { documentId, ...place, text: storable(text), actorId: actor.id, actorName: actor.name },
      select: { id: true },
    });
    const summary = `Commented on “${title}”`;
    await recordAudit(tx, actor, { action: "comment.add", summary, batchId, documentId, detail: { text } });
    return comment;
  });
}

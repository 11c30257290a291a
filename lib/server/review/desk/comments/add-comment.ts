import type { Actor } from "@/lib/api/roles";
import { valueAt } from "@/lib/core/format/pointer";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { transaction, type Tx } from "@/lib/server/platform/db/client";
import { storable } from "@/lib/server/platform/db/storable";
import { findDocument, revisionsOf } from "@/lib/server/review/desk/find-document";
import { Refusal } from "@/lib/server/platform/base/errors";
import type { Document } from "@/lib/server/platform/db/generated/client";
import { notify } from "@/lib/server/review/inbox/notify";
import { notifyMentioned } from "@/lib/server/review/inbox/notify-mentioned";
import { excerptOf, stagesOfDocument } from "./excerpt";

async function excerptAt(documentId: number, path: string): Promise<string> {
  const values = (await stagesOfDocument(documentId)).map((document) => valueAt(document, path));
  const value = values.find((found) => found !== undefined && found !== null);
  if (value === undefined || !path.startsWith("/"))
    throw new Refusal("invalid", `The article has nothing at ${path}.`);
  return excerptOf(value);
}

/** Those who have commented on the article, and both sides of the request that stands on it. */
async function involved(tx: Tx, { decisionId }: Document, revisions: Document[]): Promise<string[]> {
  const comments = await tx.comment.findMany({
    where: { documentId: { in: revisions.map(({ id }) => id) }, removedAt: null },
    select: { actorId: true },
  });
  const request = await tx.decision.findFirst({ where: { id: decisionId ?? 0, state: "changes_requested" } });
  const sides = [request?.actorId, request?.recipientId, request?.answererId];
  return [...comments.map(({ actorId }) => actorId), ...sides.flatMap((id) => id ?? [])];
}

export async function addComment(
  actor: Actor,
  documentId: number,
  { text, path }: { text: string; path?: string | null },
): Promise<{ id: number }> {
  const document = await findDocument(documentId);
  const { batchId, title } = document;
  const revisions = await revisionsOf(document);
  const place = path ? { pointer: storable(path), excerpt: await excerptAt(documentId, path) } : {};
  return transaction(async (tx) => {
    const comment = await tx.comment.create({
      data: { documentId, ...place, text: storable(text), actorId: actor.id, actorName: actor.name },
      select: { id: true },
    });
    const summary = `Commented on “${title}”`;
    await recordAudit(tx, actor, { action: "comment.add", summary, batchId, documentId, detail: { text } });
    const news = { text, documentId, commentId: comment.id };
    const mentioned = await notifyMentioned(tx, actor, { ...news, summary: "mentioned you in a comment" });
    const others = (await involved(tx, document, revisions)).filter((id) => !mentioned.includes(id));
    await notify(tx, actor, others, { ...news, kind: "reply", summary: "replied in the comments" });
    return comment;
  });
}

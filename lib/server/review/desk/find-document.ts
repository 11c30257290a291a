import { OPEN, whyNot } from "@/lib/server/archive/batch-state/lock-batch";
import { db, type Tx } from "@/lib/server/platform/db/client";
import type { Batch, Document } from "@/lib/server/platform/db/generated/client";
import { Refusal } from "@/lib/server/platform/base/errors";

export async function findDocument(id: number, tx: Tx = db()): Promise<Document> {
  const document = await tx.document.findUnique({ where: { id } });
  if (!document) throw new Refusal("not_found", `There is no article number ${id}.`);
  return document;
}

/**
 * The revisions of a document: the records with its id, oldest first. They share their comments and history.
 */
export async function revisionsOf(document: Document): Promise<Document[]> {
  if (document.key === null) return [document];
  const before = await db().document.findMany({
    where: {
      key: document.key,
      id: { not: document.id },
      standing: { notIn: ["repeat", "duplicate", "conflict"] },
    },
    orderBy: { id: "desc" },
    take: 200,
  });
  // A duplicate or conflicting record shares the id, but is a different article and has no other revisions.
  const alone = document.standing === "duplicate" || document.standing === "conflict";
  return [...(alone ? [] : before), document].sort((a, b) => a.id - b.id);
}

/** Why a document can be neither edited nor decided on, if that is so. */
export function readOnlyReason(document: Document, batch: Batch): string | null {
  if (batch.status === "withdrawn") return "Its batch was withdrawn, so it will not be sent.";
  if (document.kind === "unreadable") return "This record cannot be read. It is accounted for, but not sent.";
  if (!OPEN.includes(batch.status)) return `${whyNot(batch)} Its articles cannot be changed.`;
  if (document.standing === "superseded") return "A later revision has replaced this one.";
  if (document.standing === "repeat")
    return "It repeats an earlier record exactly, which is sent in its place.";
  return null;
}

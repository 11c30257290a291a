import type { HistoryEvent } from "@/lib/api/desk";
import { appearanceSetting } from "@/lib/server/archive/appearance/appearance-setting";
import { findBatch } from "@/lib/server/archive/batch-state/lock-batch";
import { db } from "@/lib/server/platform/db/client";
import type { Document } from "@/lib/server/platform/db/generated/client";
import { findDocument, readOnlyReason, revisionsOf } from "@/lib/server/review/desk/find-document";
import { dateWriter } from "@/lib/server/review/desk/view/contrast-models";
import { fixEvents } from "./fix-events";

const DECISION_WORDS = new Map([
  ["approved", "Approved"],
  ["changes_requested", "Requested changes"],
  ["excluded", "Excluded"],
  ["pending", "Lifted the objection"],
]);
const VIA = new Map([
  ["bulk", " in bulk"],
  ["sample", " by sample"],
]);
const UPLOADED = new Map([
  ["changed", "Uploaded a new revision"],
  ["unchanged", "Uploaded again, unchanged,"],
]);
/** What only the audit log records. */
const AUDITED = new Map<string, HistoryEvent["kind"]>([
  ["decision.lapse", "lapse"],
  ["decision.undo", "undo"],
  ["decision.restore", "decision"],
  ["decision.identity", "decision"],
  ["fix.seen", "decision"],
  ["fix.undo", "undo"],
  ["fix.outdate", "lapse"],
]);

type Row = { createdAt: Date; actorName: string; documentId: number };

const event = (
  kind: HistoryEvent["kind"],
  { createdAt, actorName, documentId }: Row,
  summary: string,
): HistoryEvent => ({
  kind,
  at: createdAt.toISOString(),
  actorName,
  documentId,
  summary,
});

async function uploads(revisions: Document[]): Promise<HistoryEvent[]> {
  const batches = await db().batch.findMany({
    where: { id: { in: revisions.map(({ batchId }) => batchId) } },
  });
  return revisions.flatMap(({ id: documentId, batchId, novelty }) =>
    batches
      .filter(({ id }) => id === batchId)
      .map(({ name, createdAt, createdByName: actorName }) =>
        event(
          "upload",
          { createdAt, actorName, documentId },
          `${UPLOADED.get(novelty) ?? "Uploaded"} in “${name}”`,
        ),
      ),
  );
}

/** The decision in force may have been made under the article's former id. */
async function decisions(ids: number[], inForce: number | null): Promise<HistoryEvent[]> {
  const where = { OR: [{ documentId: { in: ids } }, { id: inForce ?? 0 }] };
  const rows = await db().decision.findMany({ where, orderBy: { id: "asc" } });
  return rows.flatMap((row) => {
    const { answer, answererName, answeredAt } = row;
    const made = {
      ...event("decision", row, `${DECISION_WORDS.get(row.state)}${VIA.get(row.via) ?? ""}`),
      comment: row.comment ?? undefined,
      undone: row.undoneAt !== null,
    };
    if (!answeredAt || !answererName) return made;
    const answered = { ...row, createdAt: answeredAt, actorName: answererName };
    return [made, { ...event("comment", answered, "Answered “done”"), comment: answer ?? undefined }];
  });
}

async function audited(ids: number[]): Promise<HistoryEvent[]> {
  const rows = await db().audit.findMany({
    where: { documentId: { in: ids }, action: { in: [...AUDITED.keys()] } },
    orderBy: { id: "asc" },
  });
  return rows.map(({ documentId, action, summary, ...row }) =>
    event(
      AUDITED.get(action) ?? "undo",
      { ...row, documentId: documentId ?? 0 },
      action === "decision.undo" ? "Undid a decision" : summary,
    ),
  );
}

async function comments(ids: number[]): Promise<HistoryEvent[]> {
  const rows = await db().comment.findMany({
    where: { documentId: { in: ids }, removedAt: null },
    orderBy: { id: "asc" },
  });
  return rows.map((row) => ({ ...event("comment", row, "Commented"), comment: row.text }));
}

async function assignments(ids: number[]): Promise<HistoryEvent[]> {
  const rows = await db().assignedDocument.findMany({
    where: { documentId: { in: ids } },
    include: { assignment: true },
    orderBy: { assignmentId: "asc" },
  });
  return rows.map(({ documentId, assignment: { createdAt, actorName, assigneeName } }) =>
    event(
      "assignment",
      { createdAt, actorName, documentId },
      assigneeName === null ? "Unassigned" : `Assigned to ${assigneeName}`,
    ),
  );
}

async function signings(revisions: Document[]): Promise<HistoryEvent[]> {
  const rows = await db().$queryRaw<(Row & { sent: boolean; inForce: boolean })[]>`
    SELECT s.created_at AS "createdAt", s.actor_name AS "actorName", d.id AS "documentId",
      EXISTS (SELECT FROM signed_document WHERE document_id = d.id AND signature_id = s.id) AS sent,
      s.in_force AND NOT EXISTS (
        SELECT FROM signed_document WHERE document_id = d.id AND signature_id = s.id AND taken_back_at IS NOT NULL
      ) AS "inForce"
    FROM document d JOIN signature s ON s.batch_id = d.batch_id
    WHERE d.id = ANY(${revisions.map(({ id }) => id)}::int[])
      -- A part leaves nothing out, and the last part does not leave out what an earlier one holds.
      AND coalesce((SELECT max(signature_id) = s.id FROM signed_document
        WHERE document_id = d.id AND signature_id = ANY(s.part_ids)), NOT s.partial)
    ORDER BY s.id`;
  return rows.map((row) => ({
    ...event("signing", row, row.sent ? "Signed for sending" : "Left out when its batch was signed"),
    undone: !row.inForce,
  }));
}

export async function listHistory(id: number): Promise<HistoryEvent[]> {
  const document = await findDocument(id);
  const [revisions, batch, { timeZone }] = await Promise.all([
    revisionsOf(document),
    findBatch(db(), document.batchId),
    appearanceSetting.read(db()),
  ]);
  const ids = revisions.map((revision) => revision.id);
  const open = readOnlyReason(document, batch) === null;
  // Causes are listed before their effects. The sort is stable, so events with the same time keep this order.
  const events = await Promise.all([
    uploads(revisions),
    assignments(ids),
    comments(ids),
    decisions(ids, document.decisionId),
    fixEvents(id, ids, open, dateWriter(timeZone)),
    audited(ids),
    signings(revisions),
  ]);
  return events
    .flat()
    .sort((a, b) => a.at.localeCompare(b.at))
    .reverse();
}

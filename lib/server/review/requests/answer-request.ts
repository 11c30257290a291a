import type { Parsed, Reply } from "@/lib/api/endpoint";
import type { answerRequest as endpoint } from "@/lib/api/requests";
import { may, type Actor } from "@/lib/api/roles";
import { LIVE } from "@/lib/server/archive/documents/filter-sql";
import { requestSql } from "@/lib/server/archive/documents/request-sql";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { Refusal } from "@/lib/server/platform/base/errors";
import { counted } from "@/lib/server/platform/base/wording";
import { Prisma, transaction, type Tx } from "@/lib/server/platform/db/client";
import { storable } from "@/lib/server/platform/db/storable";
import { notify } from "@/lib/server/review/inbox/notify";

interface Row {
  documentId: number;
  batchId: string;
  decisionId: number;
  assigneeId: string | null;
  answererName: string | null;
}

/** If the person who asked can no longer decide, the leads and admins take their place. */
async function whoDecides(tx: Tx, askerId: string): Promise<string[]> {
  const everyone = await tx.user.findMany({ where: { removedAt: null } });
  if (everyone.some(({ id, role }) => id === askerId && may(role, "decide"))) return [askerId];
  return everyone.flatMap(({ id, role }) => (may(role, "sign") ? id : []));
}

/** Notes the answer on the request's decisions. It changes no document, so the objection stands. */
export function answerRequest(
  actor: Actor,
  requestId: number,
  { text, documentIds }: Parsed<typeof endpoint>["body"],
): Promise<Reply<typeof endpoint>> {
  return transaction(async (tx) => {
    // Two people who answer at once take turns, so the second learns of the first.
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('galley request'), ${requestId}::int)`;
    const request = await tx.decision.findFirst({ where: { id: requestId, requestId } });
    if (!request) throw new Refusal("not_found", "There is no such request.");
    // An earlier revision carries the same decision, so the request can be answered from its page too.
    const chosen = documentIds
      ? Prisma.sql`d.decision_id = ANY(ARRAY(SELECT decision_id FROM document WHERE id = ANY(${documentIds}::int[])))`
      : Prisma.sql`true`;
    const standing = await tx.$queryRaw<Row[]>`
      SELECT DISTINCT ON (m.id) d.id AS "documentId", d.batch_id AS "batchId", m.id AS "decisionId",
        d.assignee_id AS "assigneeId", m.answerer_name AS "answererName"
      FROM document d JOIN decision m ON m.id = d.decision_id
      WHERE ${requestSql(requestId)} AND ${LIVE} AND ${chosen} ORDER BY m.id, d.id DESC`;
    if (standing.length === 0)
      throw new Refusal("conflict", "This request no longer stands. It was lifted, undone or replaced.");

    const forAll =
      may(actor.role, "sign") || actor.role === request.recipientRole || actor.id === request.recipientId;
    const mine = standing.filter(({ assigneeId }) => forAll || assigneeId === actor.id);
    if (mine.length === 0)
      throw new Refusal(
        "forbidden",
        "Only its recipient, the assignee, a lead or an admin can answer a request.",
      );
    const open = mine.filter(({ answererName }) => answererName === null);
    const [first] = open;
    if (!first) throw new Refusal("conflict", `${mine[0]?.answererName} has already answered this request.`);

    await tx.$executeRaw`
      UPDATE decision SET answer = ${text ? storable(text) : null}::text, answerer_id = ${actor.id},
        answerer_name = ${actor.name}, answered_at = now()
      WHERE id = ANY(${open.map(({ decisionId }) => decisionId)}::int[])`;
    const articles = counted(open.length, "article");
    const documentId = open.length === 1 ? first.documentId : undefined;
    await recordAudit(tx, actor, {
      action: "request.answer",
      summary: `Answered “done” to ${request.actorName}’s request for ${articles}`,
      batchId: open.every(({ batchId }) => batchId === first.batchId) ? first.batchId : undefined,
      documentId,
      detail: { requestId, text },
    });
    const deciders = await whoDecides(tx, request.actorId);
    const asker = deciders.includes(request.actorId);
    await notify(tx, actor, deciders, {
      kind: "reply",
      summary: `answered “done” to ${asker ? "your" : `${request.actorName}’s`} request for ${articles}`,
      text,
      requestId,
      ...(documentId ? { documentId } : { link: `/articles?request=${requestId}` }),
    });
    // The others with the same role need not look at a request that is wholly done.
    await tx.$executeRaw`
      UPDATE inbox_entry SET read_at = now()
      WHERE kind = 'request' AND request_id = ${requestId} AND read_at IS NULL AND NOT EXISTS (
        SELECT FROM document d JOIN decision m ON m.id = d.decision_id
        WHERE ${requestSql(requestId)} AND ${LIVE} AND m.answered_at IS NULL)`;
    return {
      answered: open.length,
      message: `Sent ${articles} back to ${asker ? request.actorName : "the leads"}.`,
    };
  });
}

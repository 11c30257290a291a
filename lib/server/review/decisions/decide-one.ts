import type { decideOne as endpoint } from "@/lib/api/decisions";
import type { Parsed, Reply } from "@/lib/api/endpoint";
import type { Actor } from "@/lib/api/roles";
import { isObjection } from "@/lib/core/revisions/decision-in-force";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { recheckNow } from "@/lib/server/archive/stored-checks/recheck";
import { queueTidy } from "@/lib/server/archive/stored-checks/tidy";
import { db, transaction, type Tx } from "@/lib/server/platform/db/client";
import { documentRow } from "@/lib/server/archive/documents/document-rows";
import { Refusal } from "@/lib/server/platform/base/errors";
import { sendRequest } from "@/lib/server/review/requests/send-request";
import { lockDocument, nameOf, type LockedDocument } from "./lock-document";
import { recordDecisions, VERB } from "./record-decisions";

type Request = Parsed<typeof endpoint>["body"];

const DECISIONS_BETWEEN_TIDYING = 200;
const DID: Record<string, string> = {
  approved: "approved it",
  changes_requested: "requested changes",
  excluded: "excluded it",
  pending: "lifted the objection to it",
};

async function whyRefused(tx: Tx, document: LockedDocument, request: Request): Promise<string | undefined> {
  if (document.kind === "unreadable") return "An unreadable record cannot be decided on.";
  const { decision } = request;
  if (document.kind === "stub" && decision !== "exclude" && decision !== "lift")
    return "A stub needs no decision.";
  const lifts = isObjection(document.state) && (decision === "approve" || decision === "lift");
  if (document.whyFrozen && decision !== "exclude" && !lifts) return document.whyFrozen;
  if (isObjection(document.state) && decision !== "exclude" && document.whyNotLifted)
    return document.whyNotLifted;
  if (document.digest !== request.digest) {
    const reason = document.changeReason ?? "Its content changed";
    return `The article has changed since you opened it. ${reason}. Read it again before you decide.`;
  }
  if (document.decisionId !== request.seenDecisionId) {
    const other = await tx.decision.findUnique({ where: { id: document.decisionId ?? 0 } });
    if (!other) return "Its decision was undone while you were reading.";
    return `${other.actorName} ${DID[other.state]} while you were reading.`;
  }
  if (decision === "lift" && !lifts) return "No exclusion or request for changes stands on it.";
  if (document.blocked && request.decision === "approve") {
    return "The article has an error, which must be fixed before it can be approved.";
  }
  return undefined;
}

/**
 * Records a decision, unless the article's content or its latest decision has changed since the person saw
 * it.
 */
export async function decideOne(actor: Actor, id: number, request: Request): Promise<Reply<typeof endpoint>> {
  // The page showed a fresh check of the article. If a re-check is queued, run it now, so that the stored
  // digest is up to date too.
  if (await db().recheck.findUnique({ where: { documentId: id } })) await recheckNow([id]);
  return transaction(async (tx) => {
    // A plain approval concerns only its own row, so it need not wait for an upload that is being read.
    const seen = await tx.decision.findUnique({ where: { id: request.seenDecisionId ?? 0 } });
    if (request.decision !== "approve" || isObjection(seen?.state ?? null)) await lockChecking(tx);
    const document = await lockDocument(tx, id);
    const refusal = await whyRefused(tx, document, request);
    if (refusal) throw new Refusal("conflict", refusal);

    const { decision, comment } = request;
    await recordDecisions(tx, actor, [id], { decision, comment, via: "read" });
    if (decision === "request_changes") await sendRequest(tx, actor, [id], request);
    const made = await tx.decision.findFirstOrThrow({ where: { documentId: id }, orderBy: { id: "desc" } });
    await recordAudit(tx, actor, {
      action: `decision.${decision}`,
      summary: `${VERB[decision]} ${nameOf(document)}`,
      batchId: document.batchId,
      documentId: id,
      detail: {
        decisionId: made.id,
        digest: document.digest,
        comment,
        recipient: request.recipient,
        lifted: made.lifts ? made.previousId : undefined,
      },
    });
    if (made.id % DECISIONS_BETWEEN_TIDYING === 0) await queueTidy(tx);
    return { decisionId: made.id, document: await documentRow(id, tx) };
  });
}

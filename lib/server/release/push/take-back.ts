import type { Actor } from "@/lib/api/roles";
import { lockBatch } from "@/lib/server/archive/batch-state/lock-batch";
import { latestSignatureId } from "@/lib/server/archive/batch-state/signed-batch";
import { SIGNED, signedUpTo } from "@/lib/server/archive/batch-state/signed-sql";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { queueRecheck } from "@/lib/server/archive/stored-checks/queue-recheck";
import { recheckNow } from "@/lib/server/archive/stored-checks/recheck";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { Refusal } from "@/lib/server/platform/base/errors";
import { counted } from "@/lib/server/platform/base/wording";
import { Prisma, transaction, type Tx } from "@/lib/server/platform/db/client";
import { lockTargets } from "@/lib/server/release/targets/lock-targets";
import { nameOf } from "@/lib/server/review/decisions/lock-document";
import { findDocument } from "@/lib/server/review/desk/find-document";
import { countPush } from "./count-push";

interface Signed {
  signatureId: number;
  position: number;
  documentId: number;
  key: string;
}

/** The article, and the signed articles of its batch that cannot be sent without it. */
function withEmbedders(tx: Tx, signatureId: number | null, documentId: number): Promise<Signed[]> {
  return tx.$queryRaw`
    WITH RECURSIVE embedding AS MATERIALIZED (
      SELECT s.signature_id, s.position, s.document_id, s.key, unnest(s.embeds) AS embedded
      FROM signed_document s WHERE ${signedUpTo(signatureId)} AND s.embeds <> '{}'
    ), taken AS (
      SELECT s.signature_id, s.position, s.document_id, s.key FROM signed_document s
      WHERE s.document_id = ${documentId} AND ${signedUpTo(signatureId)}
      UNION SELECT e.signature_id, e.position, e.document_id, e.key FROM taken JOIN embedding e ON e.embedded = taken.key
    ) SELECT signature_id AS "signatureId", position, document_id AS "documentId", key FROM taken`;
}

/** A copy on a target that is only rehearsed on does not count, as for withdrawing a batch. */
async function refuseIfSent(tx: Tx, keys: string[], ownKey: string | null): Promise<void> {
  // A push commits its intent, and then looks whether the article was taken back. With this lock, either the
  // intent is seen here, or it is written after this commits and the push sees that the article was taken back.
  await tx.$executeRaw`LOCK TABLE delivery IN SHARE MODE`;
  const [sent] = await tx.$queryRaw<{ key: string; target: string; live: boolean }[]>`
    SELECT l.key, t.name AS target, l.sending_digest IS NULL AS live
    FROM target t JOIN delivery l ON l.target_id = t.id AND l.key = ANY(${keys}::text[])
    WHERE l.sending_digest IS NOT NULL OR (l.copies > 0 AND (t.is_default OR t.kind = 'production'))
    ORDER BY l.key = ${ownKey} DESC LIMIT 1`;
  if (!sent) return;
  const which = sent.key === ownKey ? "It" : "An article that embeds it";
  throw new Refusal(
    "conflict",
    sent.live
      ? `${which} is live on ${sent.target}, and Graf.ly has no undo.`
      : `${which} may have reached ${sent.target}. Push again, so that Galley finds out.`,
  );
}

async function unsign(tx: Tx, batchId: string, taken: Signed[]): Promise<void> {
  for (const { signatureId, position } of taken) {
    await tx.signedDocument.updateMany({
      where: { signatureId, position },
      data: { takenBackAt: new Date() },
    });
    await tx.signature.update({ where: { id: signatureId }, data: { takenBack: { increment: 1 } } });
  }
  const latest = await tx.push.findMany({
    where: { batchId, signature: { inForce: true } },
    orderBy: { id: "desc" },
    distinct: ["targetId"],
  });
  for (const push of latest) await countPush(tx, push);
}

/**
 * Returns one signed article to review, while the others stay signed. Its approval ends. Articles that embed it
 * leave the signature too, but stay approved. Gives how many those are.
 */
export async function takeBack(actor: Actor, id: number, reason: string | undefined): Promise<number> {
  const embedders = await transaction(async (tx) => {
    await lockTargets(tx);
    await lockChecking(tx);
    const { batchId } = await findDocument(id, tx);
    const batch = await lockBatch(
      tx,
      batchId,
      ["in_review", "approved", "pushing", "pushed", "failed"],
      "update",
    );
    const document = await findDocument(id, tx);
    const taken = await withEmbedders(tx, await latestSignatureId(tx, batchId), id);
    if (document.kind !== "article" || taken.length === 0) {
      throw new Refusal("conflict", "Only a signed article can be taken back.");
    }
    await refuseIfSent(
      tx,
      taken.map(({ key }) => key),
      document.key,
    );
    await unsign(tx, batchId, taken);
    await tx.batch.update({ where: { id: batchId }, data: { status: "in_review", signatureId: null } });
    // A later revision may have inherited the approval. An exclusion stays.
    await tx.document.updateMany({
      where: { key: document.key, decisionId: document.decisionId, decision: "approved", id: { gte: id } },
      data: { decisionId: null, decision: null, decidedDigest: null, decidedVia: null, decidedBy: null },
    });
    const thawed =
      batch.signatureId === null
        ? { documentIds: taken.map(({ documentId }) => documentId) }
        : { where: Prisma.sql`d.batch_id = ${batchId} AND NOT ${SIGNED}` };
    await queueRecheck(
      tx,
      thawed,
      "A fix, a settled gap, or a shared author, picture or tag changed it after it was signed",
    );

    const others = taken.length > 1 ? `, with ${counted(taken.length - 1, "article")} that embed it` : "";
    await recordAudit(tx, actor, {
      action: "batch.take_back",
      summary: `Took ${nameOf(document)} back to review${others}${reason ? `: ${reason}` : ""}`,
      batchId,
      documentId: id,
      detail: { documentIds: taken.map(({ documentId }) => documentId) },
    });
    return taken.length - 1;
  });
  await recheckNow([id]);
  return embedders;
}

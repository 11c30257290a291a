import type { Reply } from "@/lib/api/endpoint";
import type { lookUpUnsure as endpoint } from "@/lib/api/proof";
import type { Actor } from "@/lib/api/roles";
import { articleKey, idOfKey } from "@/lib/core/format/keys";
import { plainText } from "@/lib/core/html/plain-text";
import { SENT_BY_OTHER_IMPORT } from "@/lib/grafly/delivery/sender";
import { findCandidates } from "@/lib/grafly/find-articles";
import { findBatch } from "@/lib/server/archive/batch-state/lock-batch";
import { settleBatches } from "@/lib/server/archive/batch-state/settle-batches";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { Refusal } from "@/lib/server/platform/base/errors";
import { counted } from "@/lib/server/platform/base/wording";
import { db, transaction, type Tx } from "@/lib/server/platform/db/client";
import { countPush } from "@/lib/server/release/push/count-push";
import { externalIdOf } from "@/lib/server/release/push/external-id";
import { latestPush, type PushRow } from "@/lib/server/release/push/read-pushes";
import { startPush } from "@/lib/server/release/push/start-push";
import { findTarget, type TargetRow } from "@/lib/server/release/targets/find-target";
import { lockTargets } from "@/lib/server/release/targets/lock-targets";
import { withClient } from "@/lib/server/release/targets/open-client";

const MOST_SHOWN = 20;

interface UnsureArticle {
  key: string;
  position: number;
  documentId: number;
}

/** The articles that the batch's latest push left unsure, and that still are: all, or those named. */
async function findUnsure(
  tx: Tx,
  batchId: string,
  wanted: string | undefined,
  articleIds?: string[],
): Promise<{ target: TargetRow; push: PushRow; articles: [UnsureArticle, ...UnsureArticle[]] }> {
  await findBatch(tx, batchId);
  const target = await findTarget(tx, wanted);
  const push = await latestPush(tx, batchId, target.id);
  const keys = articleIds?.map(articleKey) ?? null;
  const articles = await tx.$queryRaw<UnsureArticle[]>`
    SELECT d.key, p.position, p.document_id AS "documentId"
    FROM push_problem p JOIN document d ON d.id = p.document_id
    WHERE p.push_id = ${push?.id ?? null}::int AND p.kind = 'unsure' AND coalesce(d.key = ANY(${keys}::text[]), true)
      AND (SELECT sending_digest FROM delivery WHERE target_id = ${target.id} AND key = d.key) IS NOT NULL`;
  const found = new Set(articles.map(({ key }) => key));
  const other = keys?.find((key) => !found.has(key));
  const [first, ...rest] = articles;
  if (!push || !first || other !== undefined) {
    const what = other === undefined ? "No article of this batch is" : `The article ${idOfKey(other)} is not`;
    throw new Refusal("conflict", `${what} unsure on ${target.name}.`);
  }
  return { target, push, articles: [first, ...rest] };
}

export async function lookUpUnsure(
  batchId: string,
  { target: wanted, articleId }: { target?: string; articleId: string },
): Promise<Reply<typeof endpoint>> {
  const { target, articles } = await findUnsure(db(), batchId, wanted, [articleId]);
  return withClient(target, async (client) => {
    const externalId = await externalIdOf(client.assumptions, articles[0].key);
    // A person is waiting, so a request that fails is not tried again.
    const found =
      externalId === null ? [] : await findCandidates(client, { read: (ask) => ask() }, externalId);
    const candidates = found.slice(0, MOST_SHOWN).map(({ article, isPost }) => ({
      graflyId: article.id,
      title: plainText(String(article.title ?? "")),
      isPost,
    }));
    return { externalId, candidates };
  });
}

/** The target is not asked. A lead needs this most where Galley cannot read the target. */
export function confirmUnsure(
  actor: Actor,
  batchId: string,
  { target: wanted, articleId, graflyId }: { target?: string; articleId: string; graflyId: string },
): Promise<void> {
  return transaction(async (tx) => {
    await lockTargets(tx);
    const { target, push, articles } = await findUnsure(tx, batchId, wanted, [articleId]);
    const [{ key, position, documentId }] = articles;
    const targetId = target.id;
    // A worker may have read this ledger entry already, and would write over the lead's word.
    if ((await tx.push.count({ where: { targetId, endedAt: null, status: "running" } })) > 0)
      throw new Refusal("conflict", `A push to ${target.name} is running. Let it end, or pause it, first.`);
    const owner = await tx.delivery.findFirst({ where: { targetId, graflyId, key: { not: key } } });
    if (owner) throw new Refusal("conflict", `That Graf.ly id belongs to the article ${idOfKey(owner.key)}.`);

    await tx.$executeRaw`
      UPDATE delivery SET sending_digest = NULL, sending_push_id = NULL, push_id = ${push.id}, grafly_id = ${graflyId},
        copies = copies + (grafly_id IS DISTINCT FROM ${graflyId})::int,
        digest = coalesce(nullif(sending_digest, ${SENT_BY_OTHER_IMPORT}), (
          SELECT digest FROM signed_document WHERE document_id = ${documentId} AND signature_id <= ${push.signatureId}
          ORDER BY signature_id DESC LIMIT 1))
      WHERE target_id = ${targetId} AND key = ${key}`;
    await tx.pushProblem.delete({ where: { pushId_position: { pushId: push.id, position } } });
    await countPush(tx, push);
    await settleBatches(tx, batchId);
    await recordAudit(tx, actor, {
      action: "push.confirm",
      summary: `Gave word that the unsure article ${articleId} is on ${target.name}, as ${graflyId}`,
      batchId,
      detail: { articleId, graflyId, target: targetId },
    });
  });
}

/** The push looks each one up once more, and sends it unless it finds our own article. */
export function resendUnsure(
  actor: Actor,
  batchId: string,
  { target: wanted, articleIds }: { target?: string; articleIds?: string[] },
): Promise<void> {
  return transaction(async (tx) => {
    await lockTargets(tx);
    const { target, articles } = await findUnsure(tx, batchId, wanted, articleIds);
    await recordAudit(tx, actor, {
      action: "push.deny",
      summary: `Gave word that ${target.name} lacks ${counted(articles.length, "unsure article")}`,
      batchId,
    });
    const resend = articles.map(({ key }) => idOfKey(key));
    await startPush(tx, actor, batchId, { target: target.id, resend, lookFirst: false, prove: true });
  });
}

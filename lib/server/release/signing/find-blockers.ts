import type { DocumentFilter } from "@/lib/api/documents";
import type { Actor } from "@/lib/api/roles";
import type { Blocker } from "@/lib/api/signing";
import { whyNot } from "@/lib/server/archive/batch-state/lock-batch";
import { reviewCounts, sumOf, type TallyRow } from "@/lib/server/archive/batch-state/read-tally";
import { Prisma, type Tx } from "@/lib/server/platform/db/client";
import type { Batch } from "@/lib/server/platform/db/generated/client";
import { unfinishedFixes } from "@/lib/server/archive/fixes/unfinished-fixes";
import { counted } from "@/lib/server/platform/base/wording";
import { signingSetting } from "./signing-setting";
import { isWholeBatch, lacksSubArticle, type SigningScope } from "./signing-scope";

/** Approved articles with a sub-article that is excluded here, or not approved in the batch that holds it. */
function embedsLeftOut(
  tx: Tx,
  { documents }: SigningScope,
): Promise<{ id: number; title: string; total: number }[]> {
  return tx.$queryRaw`
    SELECT d.id, d.title, (count(*) OVER ())::int AS total FROM document d
    WHERE ${documents} AND ${lacksSubArticle(Prisma.sql`sub.state <> 'excluded'`)}
    ORDER BY d.id LIMIT 20`;
}

/** An approval by sample does not count: the lead gives it, but other people read the sample. */
async function countOwnApprovals(
  tx: Tx,
  actor: Actor,
  scope: SigningScope,
  tally: TallyRow[],
): Promise<number> {
  if (isWholeBatch(scope)) {
    return sumOf(
      tally,
      (r) => r.live && r.state === "approved" && r.decidedBy === actor.id && r.via !== "sample",
    );
  }
  const [{ own }] = await tx.$queryRaw<[{ own: number }]>`
    SELECT count(*)::int AS own FROM document d
    WHERE ${scope.documents} AND d.state = 'approved' AND d.decided_by = ${actor.id} AND d.decided_via <> 'sample'`;
  return own;
}

async function isEmpty(tx: Tx, { documents }: SigningScope): Promise<boolean> {
  return (await tx.$queryRaw<unknown[]>`SELECT 1 FROM document d WHERE ${documents} LIMIT 1`).length === 0;
}

/** Everything that keeps this person from signing the batch, or its approved part, now. */
export async function findBlockers(
  tx: Tx,
  actor: Actor,
  batch: Batch,
  tally: TallyRow[],
  scope: SigningScope,
): Promise<Blocker[]> {
  const blockers: Blocker[] = [];
  const block = (
    code: Blocker["code"],
    count: number,
    message: string,
    state?: DocumentFilter["state"],
  ): void => {
    const filter = state ? { batch: batch.id, state } : null;
    if (count > 0) blockers.push({ code, count, message, filter, documents: [] });
  };
  const saying = (count: number, noun: string, one: string, many: string): string =>
    `${counted(count, noun)} ${count === 1 ? one : many}`;

  if (batch.status !== "in_review") block("status", 1, whyNot(batch));
  if (batch.status !== "in_review" && batch.status !== "ingesting") return blockers;

  const { blocked, pending, changesRequested: requested } = reviewCounts(tally);
  const rechecking = await tx.recheck.count({ where: { batchId: batch.id } });
  // While documents are being checked again, the next line already says that the batch is not ready.
  const fixing = rechecking > 0 ? 0 : (await unfinishedFixes(tx, batch.id)).length;
  block("rechecking", fixing, "A fix is still being applied.");
  block("rechecking", rechecking, `${saying(rechecking, "document", "is", "are")} being checked again.`);
  if (scope.partial) {
    const nothing =
      scope.waitingIds.length > 0
        ? "Each approved article that is not signed yet embeds a sub-article that is not approved."
        : "No approved article is waiting to be signed.";
    block("empty", (await isEmpty(tx, scope)) ? 1 : 0, nothing);
  } else {
    block(
      "blocked",
      blocked,
      `${saying(blocked, "document", "has", "have")} an error to fix or exclude.`,
      "blocked",
    );
    block("pending", pending, `${saying(pending, "article", "awaits", "await")} a decision.`, "pending");
    block(
      "changes_requested",
      requested,
      `${saying(requested, "article", "awaits", "await")} requested changes.`,
      "changes_requested",
    );

    const embedding = await embedsLeftOut(tx, scope);
    if (embedding[0]) {
      const count = embedding[0].total;
      const message = `${saying(count, "approved article", "embeds", "embed")} a sub-article that is left out.`;
      const documents = embedding.map(({ id, title }) => ({ id, title }));
      blockers.push({ code: "embeds", count, message, filter: null, documents });
    }
  }

  if ((await signingSetting.read(tx)).signerMustDiffer) {
    const own = await countOwnApprovals(tx, actor, scope, tally);
    block("same_person", own, `You approved ${counted(own, "article")} yourself, so another lead must sign.`);
  }
  return blockers;
}

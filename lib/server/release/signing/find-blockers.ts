import type { DocumentFilter } from "@/lib/api/documents";
import type { Actor } from "@/lib/api/roles";
import type { Blocker } from "@/lib/api/signing";
import { whyNot } from "@/lib/server/archive/batch-state/lock-batch";
import { reviewCounts, sumOf, type TallyRow } from "@/lib/server/archive/batch-state/read-tally";
import { Prisma, type Tx } from "@/lib/server/platform/db/client";
import type { Batch } from "@/lib/server/platform/db/generated/client";
import { LIVE } from "@/lib/server/archive/documents/filter-sql";
import { unfinishedFixes } from "@/lib/server/archive/fixes/unfinished-fixes";
import { counted } from "@/lib/server/platform/base/wording";
import { signingSetting } from "./signing-setting";

/** A condition on `document d`: signing its batch would send it. */
export const SENDABLE = Prisma.sql`${LIVE} AND (d.state = 'approved' OR (d.kind = 'stub' AND d.state <> 'excluded'))`;

/** Approved articles with a sub-article that is excluded here, or not approved in the batch that holds it. */
function embedsLeftOut(tx: Tx, batchId: string): Promise<{ id: number; title: string; total: number }[]> {
  return tx.$queryRaw`
    SELECT d.id, d.title, (count(*) OVER ())::int AS total FROM document d
    WHERE d.batch_id = ${batchId} AND d.embeds <> '{}' AND ${SENDABLE} AND EXISTS (
      SELECT FROM unnest(d.embeds) embedded (key) WHERE NOT EXISTS (
        SELECT FROM document sub WHERE sub.key = embedded.key AND (
          (sub.standing = 'current' AND (sub.state = 'approved' OR (sub.batch_id = d.batch_id AND sub.state <> 'excluded')))
          OR (sub.state = 'approved' AND (SELECT status = 'pushed' FROM batch WHERE id = sub.batch_id)))
        OFFSET 0))
    ORDER BY d.id LIMIT 20`;
}

/** Everything that keeps this person from signing the batch now. */
export async function findBlockers(
  tx: Tx,
  actor: Actor,
  batch: Batch,
  tally: TallyRow[],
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

  const embedding = await embedsLeftOut(tx, batch.id);
  if (embedding[0]) {
    const count = embedding[0].total;
    const message = `${saying(count, "approved article", "embeds", "embed")} a sub-article that is left out.`;
    const documents = embedding.map(({ id, title }) => ({ id, title }));
    blockers.push({ code: "embeds", count, message, filter: null, documents });
  }

  if ((await signingSetting.read(tx)).signerMustDiffer) {
    // An approval by sample does not count: the lead gives it, but other people read the sample.
    const own = sumOf(
      tally,
      (r) => r.live && r.state === "approved" && r.decidedBy === actor.id && r.via !== "sample",
    );
    block("same_person", own, `You approved ${counted(own, "article")} yourself, so another lead must sign.`);
  }
  return blockers;
}

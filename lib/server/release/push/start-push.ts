import type { PushOptions } from "@/lib/api/push";
import { signedUpTo } from "@/lib/server/archive/batch-state/signed-sql";
import type { Actor } from "@/lib/api/roles";
import { articleKey } from "@/lib/core/format/keys";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { Prisma, type Tx } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { findTarget, type TargetRow } from "@/lib/server/release/targets/find-target";
import { lockTargets } from "@/lib/server/release/targets/lock-targets";
import { setPace } from "@/lib/server/release/targets/set-pace";
import { counted } from "@/lib/server/platform/base/wording";
import { countPush } from "./count-push";
import { queueTargetWork } from "./job-types";
import { latestPush, type PushRow } from "./read-pushes";
import { settleBatches } from "@/lib/server/archive/batch-state/settle-batches";
import { signedBatch } from "@/lib/server/archive/batch-state/signed-batch";
import { ledgerJoin, DELIVERY_STATE } from "./delivery-state-sql";

/**
 * Whether the open push already does all that the lead now asks for. If not, resuming it would silently
 * ignore an option such as `lookFirst`, and articles could arrive twice.
 */
function covers(open: PushRow, { pilot, resend, lookFirst }: PushOptions): boolean {
  if ((pilot && open.lastPosition === null) || (lookFirst && !open.lookFirst)) return false;
  if (resend === "changed") return open.resendAll;
  const named = new Set(open.resendKeys);
  return (resend ?? []).every((id) => named.has(articleKey(id)));
}

async function resume(
  tx: Tx,
  actor: Actor,
  open: PushRow,
  target: TargetRow,
  options: PushOptions,
): Promise<void> {
  if (open.targetId !== target.id || !covers(open, options)) {
    const { name } = await findTarget(tx, open.targetId);
    throw new Refusal(
      "conflict",
      `Another push of this batch, to ${name}, is open. Let it end, or cancel it, first.`,
    );
  }
  if (open.status === "paused") {
    await tx.push.update({ where: { id: open.id }, data: { status: "running", reason: null } });
    await recordAudit(tx, actor, {
      action: "push.resume",
      summary: `Resumed the push to ${target.name}`,
      batchId: open.batchId,
    });
  }
  await queueTargetWork(tx, target.id);
}

/** The worker finishes the parts that it knows of, sees that the push has grown, and goes on. */
async function takeInLaterParts(tx: Tx, actor: Actor, open: PushRow, signatureId: number): Promise<void> {
  if (open.resendAll) {
    throw new Refusal(
      "conflict",
      "The open push sends changed articles again. Let it end, or cancel it, first.",
    );
  }
  await tx.push.update({ where: { id: open.id }, data: { signatureId } });
  await recordAudit(tx, actor, {
    action: "push.extend",
    summary: "Added the newly signed part to the open push",
    batchId: open.batchId,
    detail: { pushId: open.id, signatureId },
  });
}

type Scope = Pick<PushRow, "targetId" | "signatureId" | "resendAll" | "resendKeys">;

/** The documents that a push would send: how many, up to `limit`, and the position of the last. */
async function lacking(
  tx: Tx,
  scope: Scope,
  limit?: number,
): Promise<{ count: number; last: number | null }> {
  const resent = Prisma.sql`(${scope.resendAll}::boolean OR s.key = ANY(${scope.resendKeys}::text[]))`;
  const [row] = await tx.$queryRaw<{ count: number; last: number | null }[]>`
    SELECT count(*)::int AS count, max(position) AS last FROM (
      SELECT s.position FROM signed_document s ${ledgerJoin(scope.targetId)}
      WHERE ${signedUpTo(scope.signatureId)}
        AND CASE ${DELIVERY_STATE} WHEN 'new' THEN true WHEN 'unconfirmed' THEN true WHEN 'changed' THEN ${resent} END
      ORDER BY s.position LIMIT ${limit ?? null}::int) chosen`;
  return row ?? { count: 0, last: null };
}

/** Starts a push or resumes the open one, and gives its id. Asking again is harmless. */
export async function startPush(
  tx: Tx,
  actor: Actor,
  batchId: string,
  options: PushOptions,
): Promise<number> {
  const { pilot, resend, lookFirst, prove } = options;
  // Refuse an unsigned batch before taking any lock. Signing can hold the batch's row lock for a long time.
  // Waiting for it while holding the targets' lock would block every other push.
  await signedBatch(tx, batchId);
  await lockTargets(tx);
  // Lock the batch's row. A request to reopen the batch then waits, sees the status `pushing`, and is
  // refused.
  await tx.$executeRaw`SELECT FROM batch WHERE id = ${batchId} FOR UPDATE`;
  const { signatureId } = await signedBatch(tx, batchId);
  const target = await findTarget(tx, options.target);
  await setPace(tx, actor, target, options);

  const open = await tx.push.findFirst({ where: { batchId, endedAt: null } });
  if (open) {
    await resume(tx, actor, open, target, options);
    if (open.signatureId !== signatureId) await takeInLaterParts(tx, actor, open, signatureId);
    return open.id;
  }

  const resendKeys = Array.isArray(resend) ? resend.map(articleKey) : [];
  const scope = { targetId: target.id, signatureId, resendAll: resend === "changed", resendKeys };
  const { count, last } = await lacking(tx, scope, pilot);
  const latest = await latestPush(tx, batchId, target.id);
  const complete =
    latest && latest.already + latest.delivered + latest.changed + latest.withheld >= latest.documents;
  if (count === 0 && complete && latest.signatureId === signatureId) return latest.id;

  const push = await tx.push.create({
    data: {
      ...scope,
      batchId,
      status: "running",
      lastPosition: pilot ? last : null,
      lookFirst,
      prove,
      documents: 0,
      actorName: actor.name,
    },
  });
  await countPush(tx, push);
  await tx.proof.deleteMany({ where: { batchId, targetId: target.id } });
  await settleBatches(tx, batchId);
  await recordAudit(tx, actor, {
    action: resend ? "push.resend" : "push.start",
    summary: `Started a ${pilot ? "pilot" : "push"} of ${counted(count, "document")} to ${target.name}${
      resend ? ", with word to send articles again" : ""
    }`,
    batchId,
    detail: { pushId: push.id, signatureId, ...options, target: target.id },
  });
  await queueTargetWork(tx, target.id);
  return push.id;
}

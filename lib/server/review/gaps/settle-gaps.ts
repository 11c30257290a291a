import type { Reply } from "@/lib/api/endpoint";
import type { settleGaps as endpoint, Settling } from "@/lib/api/gaps";
import type { Actor } from "@/lib/api/roles";
import type { Policy, Resolution } from "@/lib/core/model/types";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { readPolicy, updatePolicy } from "@/lib/server/archive/stored-checks/policy";
import { queueRecheck } from "@/lib/server/archive/stored-checks/queue-recheck";
import { recheckNow } from "@/lib/server/archive/stored-checks/recheck";
import { Prisma, transaction, type Tx } from "@/lib/server/platform/db/client";
import { findGap } from "./find-gap";
import { policyFor } from "@/lib/core/model/policy";
import { lockBatch } from "@/lib/server/archive/batch-state/lock-batch";

type Outcome = Reply<typeof endpoint>;

const changesOutput = (resolution: Resolution | null): boolean =>
  resolution !== null && resolution.action !== "pass";

/** The text of a gap's note when it is opened again. The advice then leaves that gap alone. */
export const REOPENED = "Reopened";

function withResolution(policy: Policy, { cause, resolution, batch }: Settling): Policy {
  const put = ({ [cause]: _previous, ...others }: Policy["resolutions"] = {}): Policy["resolutions"] =>
    resolution ? { ...others, [cause]: resolution } : others;
  if (!batch) return { ...policy, resolutions: put(policy.resolutions) };
  const { [batch]: own, ...rest } = policy.batchResolutions;
  const now = put(own);
  return { ...policy, batchResolutions: Object.keys(now).length > 0 ? { ...rest, [batch]: now } : rest };
}

/** Call it under the checking lock. */
export async function settleGap(tx: Tx, actor: Actor, settling: Settling): Promise<Outcome> {
  const { cause, resolution, batch: batchId } = settling;
  const gap = await findGap(tx, cause);
  const batch = batchId ? await lockBatch(tx, batchId, ["in_review"], "share") : undefined;
  const before = await readPolicy(tx);
  const previous = (batchId ? before.batchResolutions[batchId] : before.resolutions)?.[cause] ?? null;
  if (JSON.stringify(previous) === JSON.stringify(resolution)) return { undo: [], documents: 0 };
  const words = resolution && gap.describe(resolution);
  const after = await updatePolicy(tx, (policy) => withResolution(policy, settling));

  const where = batch ? ` for the batch “${batch.name}”` : "";
  const did = words ? "Settled" : batch ? "Dropped the exception to" : "Reopened";
  const text = words ? `Settled${where}: ${words}` : batch ? `Dropped the exception${where}` : REOPENED;
  await tx.gapNote.create({ data: { cause, kind: "resolution", text, actorName: actor.name } });
  await recordAudit(tx, actor, {
    action: words ? "gap.settle" : "gap.reopen",
    summary: `${did} the gap “${gap.title}”${where}${words ? `: ${words}` : ""}`,
    batchId,
    detail: { cause, resolution, previous },
  });
  const reason = `${actor.name} ${did.toLowerCase()} the gap “${gap.title}”${where}`;
  const inForce = [before, after].map((policy) => policyFor(policy, batchId).resolutions[cause] ?? null);
  const scope = batchId
    ? {
        where: Prisma.sql`d.id IN (SELECT document_id FROM finding WHERE cause = ${cause} AND batch_id = ${batchId})`,
      }
    : { cause };
  const documents = inForce.some(changesOutput) ? await queueRecheck(tx, scope, reason) : 0;
  return { undo: [{ cause, resolution: previous, batch: batchId }], documents };
}

/** Settles all of the gaps or, if one is refused, none. */
export async function settleGaps(actor: Actor, settlings: Settling[]): Promise<Outcome> {
  const outcome = await transaction(async (tx) => {
    await lockChecking(tx);
    const total: Outcome = { undo: [], documents: 0 };
    for (const settling of settlings) {
      const { undo, documents } = await settleGap(tx, actor, settling);
      total.undo.unshift(...undo);
      total.documents += documents;
    }
    return total;
  });
  await recheckNow();
  return outcome;
}

import type { Reply } from "@/lib/api/endpoint";
import type { settleGaps as endpoint, Settling } from "@/lib/api/gaps";
import type { Actor } from "@/lib/api/roles";
import type { Resolution } from "@/lib/core/model/types";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { readPolicy, updatePolicy } from "@/lib/server/archive/stored-checks/policy";
import { queueRecheck } from "@/lib/server/archive/stored-checks/queue-recheck";
import { recheckNow } from "@/lib/server/archive/stored-checks/recheck";
import { transaction, type Tx } from "@/lib/server/platform/db/client";
import { findGap } from "./find-gap";

type Outcome = Reply<typeof endpoint>;

const changesOutput = (resolution: Resolution | null): boolean =>
  resolution !== null && resolution.action !== "pass";

async function settle(tx: Tx, actor: Actor, { cause, resolution }: Settling): Promise<Outcome> {
  const gap = await findGap(tx, cause);
  const previous = (await readPolicy(tx)).resolutions[cause] ?? null;
  if (JSON.stringify(previous) === JSON.stringify(resolution)) return { undo: [], documents: 0 };
  const words = resolution && gap.describe(resolution);

  await updatePolicy(tx, ({ resolutions: { [cause]: _previous, ...others }, ...policy }) => ({
    ...policy,
    resolutions: resolution ? { ...others, [cause]: resolution } : others,
  }));
  const summary = words ? `Settled the gap “${gap.title}”: ${words}` : `Reopened the gap “${gap.title}”`;
  const text = words ? `Settled: ${words}` : "Reopened";
  await tx.gapNote.create({ data: { cause, kind: "resolution", text, actorName: actor.name } });
  await recordAudit(tx, actor, {
    action: words ? "gap.settle" : "gap.reopen",
    summary,
    detail: { cause, resolution, previous },
  });
  const reason = `${actor.name} ${words ? "settled" : "reopened"} the gap “${gap.title}”`;
  const documents = [previous, resolution].some(changesOutput)
    ? await queueRecheck(tx, { cause }, reason)
    : 0;
  return { undo: [{ cause, resolution: previous }], documents };
}

/** Settles all of the gaps or, if one is refused, none. */
export async function settleGaps(actor: Actor, settlings: Settling[]): Promise<Outcome> {
  const outcome = await transaction(async (tx) => {
    await lockChecking(tx);
    const total: Outcome = { undo: [], documents: 0 };
    for (const settling of settlings) {
      const { undo, documents } = await settle(tx, actor, settling);
      total.undo.unshift(...undo);
      total.documents += documents;
    }
    return total;
  });
  await recheckNow();
  return outcome;
}

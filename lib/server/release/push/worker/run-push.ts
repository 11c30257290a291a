import type { Assumptions } from "@/lib/grafly/assumptions";
import { deliver } from "@/lib/grafly/delivery/deliver";
import type { Ledger } from "@/lib/grafly/delivery/types";
import { TargetError } from "@/lib/grafly/target-error";
import { matchNewObjects } from "@/lib/server/release/catalogue/match-objects";
import { db } from "@/lib/server/platform/db/client";
import { storable } from "@/lib/server/platform/db/storable";
import { Refusal } from "@/lib/server/platform/base/errors";
import { sampleConfirmed, signedBody } from "@/lib/server/release/push/confirmed-articles";
import { countPush } from "@/lib/server/release/push/count-push";
import { externalIdOf } from "@/lib/server/release/push/external-id";
import type { PushRow } from "@/lib/server/release/push/read-pushes";
import { finishPush, haltPush } from "@/lib/server/release/push/stop-push";
import { LastCheck } from "./last-check";
import { LedgerWriter } from "./ledger-writer";
import { noteDoubt } from "./note-doubt";
import { readOutgoing } from "./read-outgoing";
import { RateMeter } from "./rate-meter";
import { Interrupted, supervise, type TargetWork } from "./supervise";

function ledgerOf(
  { session }: TargetWork,
  push: PushRow,
  writer: LedgerWriter,
  assumptions: Assumptions,
): Ledger {
  const lastCheck = new LastCheck(session, push.signatureId);
  return {
    documents: () => readOutgoing(push),
    write: (outgoing, entry, result) => writer.write(outgoing, entry, result),
    externalId: (outgoing) => externalIdOf(assumptions, outgoing.key),
    whyWithheld: ({ position }) => lastCheck.whyWithheld(position),
    confirmedArticles: () => sampleConfirmed(push.targetId, assumptions),
    bodyOf: ({ key }, digest) => signedBody(key, digest),
    noteDoubt: ({ key }) => noteDoubt(session, push, key, assumptions),
  };
}

function whyPaused(error: TargetError | Refusal): string {
  const denied = error instanceof TargetError && error.failure === "denied";
  return storable(
    denied
      ? `The key was not accepted. Have an admin correct it, then resume. ${error.message}`
      : error.message,
  );
}

/**
 * Runs a push until it finishes or is stopped. It is safe to kill at any point: the next run continues from
 * the ledger.
 */
export async function runPush(work: TargetWork, push: PushRow): Promise<void> {
  const writer = new LedgerWriter(work.session, push);
  const rateMeter = new RateMeter();
  try {
    await supervise(work, {
      async isWanted({ trouble }) {
        const running = await work.session.$executeRaw`
          UPDATE push SET per_second = ${rateMeter.perSecond(writer.outcomes)}, reason = ${trouble && storable(trouble)}
          WHERE id = ${push.id} AND status = 'running'`;
        return running > 0;
      },
      async run(client, throttle, { lookFirst, listsHidden }) {
        await matchNewObjects(push.targetId);
        await countPush(work.session, push);
        const ledger = ledgerOf(work, push, writer, client.assumptions);
        await deliver({ client, throttle, ledger, lookFirst: lookFirst || push.lookFirst, listsHidden });
        await writer.flush();
      },
    });
    await finishPush(push);
  } catch (error) {
    if (error instanceof Interrupted) return;
    if (error instanceof TargetError || error instanceof Refusal) return haltPush(push, whyPaused(error));
    // The queue will retry the job. Until then, show the reason, so that the push does not look healthy.
    const reason = work.signal.aborted
      ? "Its worker was stopped. It goes on when a worker starts."
      : "Its worker met an error, which is in Galley's log, and will try again.";
    await db().push.updateMany({
      where: { id: push.id, status: "running" },
      data: { reason, perSecond: null },
    });
    throw error;
  }
}

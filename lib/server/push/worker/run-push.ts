import type { Assumptions } from "@/lib/grafly/assumptions";
import { deliver } from "@/lib/grafly/delivery/deliver";
import type { Ledger } from "@/lib/grafly/delivery/types";
import { TargetError } from "@/lib/grafly/target-error";
import { matchNewObjects } from "@/lib/server/catalogue/match-objects";
import { db } from "@/lib/server/db/client";
import { storable } from "@/lib/server/db/storable";
import { Refusal } from "@/lib/server/errors";
import { countPush } from "@/lib/server/push/count-push";
import { externalIdOf } from "@/lib/server/push/external-id";
import type { PushRow } from "@/lib/server/push/read-pushes";
import { finishPush, haltPush } from "@/lib/server/push/stop-push";
import { LedgerWriter } from "./ledger-writer";
import { readParcels } from "./read-parcels";
import { Speedometer } from "./speedometer";
import { Interrupted, supervise, type Shift } from "./supervise";

const WITNESSES = 3;

function ledgerOf(push: PushRow, writer: LedgerWriter, assumptions: Assumptions): Ledger {
  return {
    parcels: () => readParcels(push),
    write: (parcel, entry, result) => writer.write(parcel, entry, result),
    externalId: (parcel) => externalIdOf(assumptions, parcel.key),
    async witnesses() {
      const where = { targetId: push.targetId, copies: { gt: 0 } };
      const entries = await db().delivery.findMany({ where, take: WITNESSES });
      const ids = await Promise.all(entries.map(({ key }) => externalIdOf(assumptions, key)));
      return ids.filter((id) => id !== null);
    },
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

/** Takes a push as far as it will go. It can be cut off at any point, and starts again from the ledger. */
export async function runPush(shift: Shift, push: PushRow): Promise<void> {
  const writer = new LedgerWriter(shift.session, push);
  const speedometer = new Speedometer();
  try {
    await supervise(shift, {
      async isWanted({ trouble }) {
        const running = await shift.session.$executeRaw`
          UPDATE push SET per_second = ${speedometer.perSecond(writer.settled)}, reason = ${trouble && storable(trouble)}
          WHERE id = ${push.id} AND status = 'running'`;
        return running > 0;
      },
      async run(client, throttle) {
        await matchNewObjects(push.targetId);
        await countPush(shift.session, push);
        const ledger = ledgerOf(push, writer, client.assumptions);
        await deliver({ client, throttle, ledger, lookFirst: push.lookFirst });
        await writer.flush();
      },
    });
    await finishPush(push);
  } catch (error) {
    if (error instanceof Interrupted) return;
    if (error instanceof TargetError || error instanceof Refusal) return haltPush(push, whyPaused(error));
    // The job is tried again by itself; until then the push must not seem to be going well.
    const reason = shift.signal.aborted
      ? "Its worker was stopped. It goes on when a worker starts."
      : "Its worker met an error, which is in Galley's log, and will try again.";
    await db().push.updateMany({
      where: { id: push.id, status: "running" },
      data: { reason, perSecond: null },
    });
    throw error;
  }
}

import { idOfKey } from "@/lib/core/format/keys";
import { ReadBack } from "@/lib/grafly/read-back";
import { TargetError } from "@/lib/grafly/target-error";
import { latestSignatureId } from "@/lib/server/archive/batch-state/signed-batch";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { Refusal } from "@/lib/server/platform/base/errors";
import { db, transaction } from "@/lib/server/platform/db/client";
import { storable } from "@/lib/server/platform/db/storable";
import { confirmedArticle } from "@/lib/server/release/push/confirmed-articles";
import { queueProof } from "@/lib/server/release/push/queue-proof";
import { Interrupted, supervise, type TargetWork } from "@/lib/server/release/push/worker/supervise";
import { lockTargets } from "@/lib/server/release/targets/lock-targets";

const PAGE = 100;

type Doubt = { key: string; batchId: string };
type Double = Doubt & { copies: number; message: string };

/** A page of the sends that were in doubt long enough ago. */
export function dueDoubts(targetId: string): Promise<Doubt[]> {
  return db().$queryRaw`
    SELECT d.key, p.batch_id AS "batchId" FROM doubted_send d JOIN push p ON p.id = d.push_id
    WHERE d.target_id = ${targetId} AND d.due_at <= now() ORDER BY d.key LIMIT ${PAGE}`;
}

/** A double is reported in the audit log at once, and then by a new proof of its batch. */
function close(targetId: string, doubts: Doubt[], doubles: Double[], failure?: string): Promise<void> {
  const batchesOf = (list: Doubt[]): Set<string> => new Set(list.map(({ batchId }) => batchId));
  return transaction(async (tx) => {
    await lockTargets(tx);
    await tx.doubtedSend.deleteMany({ where: { targetId, key: { in: doubts.map(({ key }) => key) } } });
    for (const batchId of failure ? batchesOf(doubts) : []) {
      const summary = storable(`Could not read back the sends that were in doubt. ${failure}`);
      await recordAudit(tx, null, { action: "proof.finish", summary, batchId });
    }
    for (const { key, batchId, copies, message } of doubles) {
      await tx.delivery.updateMany({ where: { targetId, key }, data: { copies } });
      const summary = storable(`A slow send has doubled the article ${idOfKey(key)}. ${message}`);
      await recordAudit(tx, null, { action: "proof.double", summary, batchId });
    }
    for (const batchId of batchesOf(doubles)) {
      const signatureId = await latestSignatureId(tx, batchId);
      if (signatureId !== null) await queueProof(tx, { batchId, targetId, signatureId });
    }
  });
}

/** Reads back the articles whose first send was given up as lost. That send may have arrived since. */
export async function runLateRead(work: TargetWork): Promise<void> {
  const { targetId, session } = work;
  const doubts = await dueDoubts(targetId);
  const doubles: Double[] = [];
  try {
    await supervise(work, {
      async isWanted() {
        const running = await session.$queryRaw<unknown[]>`
          SELECT 1 FROM push WHERE target_id = ${targetId} AND ended_at IS NULL AND status = 'running'`;
        return running.length === 0;
      },
      async run(client, throttle, { listsHidden }) {
        const readBack = new ReadBack(client, throttle, listsHidden);
        for (const doubt of doubts) {
          const entry = await db().delivery.findFirst({
            where: { targetId, key: doubt.key, copies: { gt: 0 } },
          });
          if (!entry) continue;
          const reading = await readBack.read(await confirmedArticle(client.assumptions, entry));
          if (reading.kind === "duplicated" && reading.copies > entry.copies)
            doubles.push({ ...doubt, ...reading });
        }
      },
    });
    await close(targetId, doubts, doubles);
  } catch (error) {
    if (error instanceof TargetError || error instanceof Refusal)
      await close(targetId, doubts, doubles, error.message);
    else if (!(error instanceof Interrupted)) throw error;
  }
}

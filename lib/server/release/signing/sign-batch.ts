import type { Actor } from "@/lib/api/roles";
import { SIGNING, type Signature, type Statement } from "@/lib/api/signing";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { withActivity, type ReportProgress } from "@/lib/server/archive/batch-state/activity";
import { findBatch, lockBatch } from "@/lib/server/archive/batch-state/lock-batch";
import { readTally } from "@/lib/server/archive/batch-state/read-tally";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { queueRecheck } from "@/lib/server/archive/stored-checks/queue-recheck";
import { awaitRechecks } from "@/lib/server/archive/stored-checks/recheck";
import { db, transaction, type Tx } from "@/lib/server/platform/db/client";
import type { Batch } from "@/lib/server/platform/db/generated/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { sampleOutcome } from "@/lib/server/review/sampling/sample-outcome";
import { counted } from "@/lib/server/platform/base/wording";
import { drawUpStatement } from "./draw-up-statement";
import { findBlockers } from "./find-blockers";
import { ContentChanged, freezeDocuments, isStillCurrent } from "./freeze-documents";
import { signatureOf, type Report } from "@/lib/server/archive/batch-state/signature-of";

interface Signing {
  actor: Actor;
  batchId: string;
  acceptOpenGaps: boolean | string[];
  sample: Statement["sample"];
}

/** The statement that is being signed; refuses while anything stands in the way. */
async function requireReady(tx: Tx, batch: Batch, signing: Signing): Promise<Statement> {
  const tally = await readTally(tx, [batch.id]);
  const reasons = (await findBlockers(tx, signing.actor, batch, tally)).map(({ message }) => message);
  const statement = await drawUpStatement(tx, batch.id, tally, signing.sample);
  const { acceptOpenGaps: accepted } = signing;
  const open = statement.openGaps.filter(
    ({ cause }) => !(Array.isArray(accepted) ? accepted.includes(cause) : accepted),
  );
  if (open.length > 0) reasons.push(`It has ${counted(open.length, "open gap")} to settle or accept.`);
  if (reasons.length) throw new Refusal("conflict", `The batch cannot be signed yet. ${reasons.join(" ")}`);
  return statement;
}

/** Freezing a large batch takes a while, so it holds no lock; at the end it checks that nothing has moved. */
async function sign(tx: Tx, signing: Signing, report: ReportProgress): Promise<Signature> {
  const { actor, batchId } = signing;
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext(${`galley.sign ${batchId}`}))`;
  await requireReady(tx, await findBatch(tx, batchId, ["in_review"]), signing);
  const { id } = await tx.signature.create({
    data: { batchId, actorId: actor.id, actorName: actor.name, digest: "", report: "" },
  });
  const { digest, objects } = await freezeDocuments(tx, batchId, id, report);

  await lockChecking(tx);
  const statement = await requireReady(tx, await lockBatch(tx, batchId, ["in_review"], "update"), signing);
  if (!(await isStillCurrent(tx, batchId, id))) throw new ContentChanged();

  const signature = await tx.signature.update({
    where: { id },
    data: { digest, report: JSON.stringify({ objects, statement } satisfies Report) },
  });
  await tx.batch.update({ where: { id: batchId }, data: { status: "approved", signatureId: id } });
  const { sent, openGaps } = statement;
  const accepting = openGaps.length ? `, accepting ${counted(openGaps.length, "open gap")}` : "";
  await recordAudit(tx, actor, {
    action: "batch.sign",
    summary: `Signed ${counted(sent.articles + sent.stubs, "document")}${accepting}`,
    batchId,
    detail: { digest, acceptedGaps: openGaps.map(({ cause }) => cause) },
  });
  return signatureOf(signature);
}

export async function signBatch(
  actor: Actor,
  batchId: string,
  acceptOpenGaps: Signing["acceptOpenGaps"],
): Promise<Signature> {
  await findBatch(db(), batchId, ["in_review"]);
  await awaitRechecks(batchId);
  const signing = { actor, batchId, acceptOpenGaps, sample: await sampleOutcome(batchId) };
  try {
    return await withActivity(batchId, SIGNING, (report) => transaction((tx) => sign(tx, signing, report)));
  } catch (error) {
    // If a newer release checks differently, this shows the lead which decisions that undoes.
    if (error instanceof ContentChanged) {
      await transaction((tx) =>
        queueRecheck(tx, { batchId }, "It no longer matched when the batch was signed"),
      );
    }
    throw error;
  }
}

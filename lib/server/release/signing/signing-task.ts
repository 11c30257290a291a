import { z } from "zod";
import { settleBatches } from "@/lib/server/archive/batch-state/settle-batches";
import { lockTargets } from "@/lib/server/release/targets/lock-targets";
import { Actor } from "@/lib/api/roles";
import { Signature, Statement } from "@/lib/api/signing";
import { lockBatch } from "@/lib/server/archive/batch-state/lock-batch";
import { readTally } from "@/lib/server/archive/batch-state/read-tally";
import { signatureOf, type Report } from "@/lib/server/archive/batch-state/signature-of";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { queueRecheck } from "@/lib/server/archive/stored-checks/queue-recheck";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { Refusal } from "@/lib/server/platform/base/errors";
import { counted } from "@/lib/server/platform/base/wording";
import { db, type Tx } from "@/lib/server/platform/db/client";
import type { Batch } from "@/lib/server/platform/db/generated/client";
import type { TaskType } from "@/lib/server/platform/jobs/task";
import { drawUpStatement } from "./draw-up-statement";
import { ExportDigest } from "./export-digest";
import { findBlockers } from "./find-blockers";
import { freezeFreePages, openSigning, PAGE, requirePage, SHARE_SIGNING, stopFreezing } from "./freeze-pages";
import { ContentChanged, isStillCurrent, listToSend, type ToSend } from "./list-to-send";
import { scopeOf, type SigningScope } from "./signing-scope";
import { parseStored } from "@/lib/server/platform/db/parse-stored";
import { handleJob, type JobHandler } from "@/lib/server/platform/jobs/job";

const SigningRequest = z.object({
  actor: Actor,
  batchId: z.string(),
  acceptOpenGaps: z.union([z.boolean(), z.array(z.string())]),
  sample: Statement.shape.sample,
  /** For a part, the last decision that it takes. `null` signs all that is left. */
  approvedUpTo: z.number().nullable().default(null),
});
export type SigningRequest = z.infer<typeof SigningRequest>;

const SigningState = SigningRequest.extend({
  /** Reserved. No signature has this id until the last step, so nothing can export or push half of it. */
  signatureId: z.number(),
  /** Of the list of documents when signing began. If it is `null`, the first step sets it. */
  fingerprint: z.string().nullable(),
  /** How many of that list, from its start, are frozen and in the digest. */
  frozen: z.number(),
  /** The parts that were signed when this began. */
  earlierIds: z.array(z.number()).default([]),
});
type SigningState = z.infer<typeof SigningState>;

type Ready = { statement: Statement; scope: SigningScope };

/** What is being signed, and its statement; refuses while anything stands in the way. */
export async function requireReady(tx: Tx, batch: Batch, request: SigningRequest): Promise<Ready> {
  const scope = await scopeOf(tx, batch.id, request.approvedUpTo);
  const tally = await readTally(tx, [batch.id]);
  const reasons = (await findBlockers(tx, request.actor, batch, tally, scope)).map(({ message }) => message);
  const statement = await drawUpStatement(tx, scope, tally, request.sample);
  const { acceptOpenGaps: accepted } = request;
  const open = statement.openGaps.filter(
    ({ cause }) => !(Array.isArray(accepted) ? accepted.includes(cause) : accepted),
  );
  if (open.length > 0) reasons.push(`It has ${counted(open.length, "open gap")} to settle or accept.`);
  if (reasons.length) throw new Refusal("conflict", `The batch cannot be signed yet. ${reasons.join(" ")}`);
  return { statement, scope };
}

/** Holds off every check, fix and decision until the transaction ends, and refuses unless the batch is ready. */
async function lockReady(tx: Tx, state: SigningState): Promise<Ready> {
  // An earlier part may be being pushed, and the batch's status then depends on that push.
  if (state.earlierIds.length > 0) await lockTargets(tx);
  await lockChecking(tx);
  return requireReady(tx, await lockBatch(tx, state.batchId, ["in_review"], "update"), state);
}

/** People can go on working while pages are frozen. So this compares them with the batch once more. */
async function recordSignature(tx: Tx, state: SigningState, exported: ExportDigest): Promise<Signature> {
  const { actor, batchId, signatureId: id } = state;
  const { statement, scope } = await lockReady(tx, state);
  const { partial, earlierIds } = scope;
  if (earlierIds.join() !== state.earlierIds.join() || !(await isStillCurrent(tx, scope, id))) {
    throw new ContentChanged();
  }

  const digest = exported.hex();
  const report = JSON.stringify({ objects: exported.objectKeys.size, statement } satisfies Report);
  const signature = await tx.signature.create({
    data: {
      id,
      batchId,
      actorId: actor.id,
      actorName: actor.name,
      digest,
      report,
      partial,
      partIds: [...earlierIds, id],
    },
  });
  if (!partial) {
    await tx.batch.update({ where: { id: batchId }, data: { status: "approved", signatureId: id } });
    if (earlierIds.length > 0) await settleBatches(tx, batchId);
  }
  const { sent, openGaps, part } = statement;
  const accepting = openGaps.length ? `, accepting ${counted(openGaps.length, "open gap")}` : "";
  await recordAudit(tx, actor, {
    action: "batch.sign",
    summary: `Signed ${counted(sent.articles + sent.stubs, "document")}${part ? ` as part ${part.number}` : ""}${accepting}`,
    batchId,
    detail: { signatureId: id, partial, digest, acceptedGaps: openGaps.map(({ cause }) => cause) },
  });
  return signatureOf(signature);
}

export const SIGNING_TASK: TaskType<SigningState, Signature> = {
  name: "sign-batch",
  state: SigningState,
  result: Signature,
  makeStep() {
    let toSend: ToSend | undefined;
    const exported = new ExportDigest();
    return async (tx, state) => {
      const { batchId, signatureId, frozen } = state;
      toSend ??= await listToSend(tx, await scopeOf(tx, batchId, state.approvedUpTo));
      const { documents, firstPosition, fingerprint } = toSend;
      if (state.fingerprint !== null && state.fingerprint !== fingerprint) {
        // A blocker, if there is one, tells the lead more.
        await lockReady(tx, state);
        throw new ContentChanged();
      }
      const page = Math.floor(frozen / PAGE);
      const total = documents.length;
      const done = Math.min((page + 1) * PAGE, total);
      await requirePage({ batchId, signatureId, toSend }, page);
      await exported.catchUp(signatureId, firstPosition, done);
      if (done < total) return { state: { ...state, fingerprint, frozen: done }, done, total };
      return { result: await recordSignature(tx, state, exported) };
    };
  },
  async abandon(tx, { batchId, signatureId }, error) {
    await stopFreezing(tx, signatureId);
    await tx.signedDocument.deleteMany({ where: { signatureId } });
    await tx.signedObject.deleteMany({ where: { signatureId } });
    // If a newer release checks differently, this shows the lead which decisions that undoes.
    if (error instanceof ContentChanged) {
      await queueRecheck(tx, { batchId }, "It no longer matched when the batch was signed");
    }
  },
};

/** Workers freeze pages ahead of the task, which then only has to read them back. */
export const shareSigning: JobHandler = handleJob(SHARE_SIGNING, async ({ batchId, signatureId }, signal) => {
  const stored = await openSigning(db(), signatureId);
  if (stored === undefined) return;
  const { approvedUpTo, fingerprint, frozen } = parseStored(SigningState, stored);
  const toSend = await listToSend(db(), await scopeOf(db(), batchId, approvedUpTo));
  if (toSend.fingerprint !== fingerprint) return;
  await freezeFreePages({ batchId, signatureId, toSend }, Math.floor(frozen / PAGE), signal).catch(
    (error: unknown) => {
      // The task comes to the same page, and tells the lead.
      if (!(error instanceof ContentChanged)) throw error;
    },
  );
});

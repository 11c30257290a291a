import { z } from "zod";
import { Actor } from "@/lib/api/roles";
import { adviceKey } from "@/lib/core/advice/advice-key";
import { advisedFixes, MOST_ROUNDS } from "@/lib/core/advice/advise";
import { chooseFixes, type AdvisedFix } from "@/lib/core/advice/choose-fixes";
import { extendFix, layChanges } from "@/lib/server/archive/fixes/lay-changes";
import { ADVICE_TASK_NAME } from "@/lib/server/archive/fixes/unfinished-fixes";
import { queueSweep } from "@/lib/server/archive/repeats/queue-sweep";
import { loadChanges } from "@/lib/server/archive/stored-checks/load-sources";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { clearPending } from "@/lib/server/archive/stored-checks/pending-work";
import { awaitRechecks } from "@/lib/server/archive/stored-checks/recheck";
import { StoredFinding } from "@/lib/server/archive/stored-checks/stored-json";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { counted } from "@/lib/server/platform/base/wording";
import { db, type Tx } from "@/lib/server/platform/db/client";
import { groupBy } from "@/lib/server/platform/db/pages";
import { parseStored } from "@/lib/server/platform/db/parse-stored";
import type { Progress, TaskType } from "@/lib/server/platform/jobs/task";
import { settleGap } from "@/lib/server/review/gaps/settle-gaps";
import { readDeclined, UNDONE } from "./declined";
import { openCauses } from "./open-causes";
import { advisedIn } from "./scope";

/** Every check waits while a page is laid, so a page is kept to a fraction of a second. */
const DOCUMENTS_IN_A_PAGE = 1000;

const AdviceResult = z.object({ fixes: z.number(), resolutions: z.number() });
type AdviceResult = z.infer<typeof AdviceResult>;

const AdviceState = z.object({
  actor: Actor,
  /** As it was asked for. */
  batch: z.string().optional(),
  batchIds: z.array(z.string()),
  include: z.array(z.string()),
  round: z.number(),
  /** The last document of this round's last page; 0 between rounds. */
  after: z.number(),
  /** This round has laid a fix, or has passed over a document whose findings were out of date. */
  busy: z.boolean(),
  /** By item. Each is a fix of its own, so that it can be undone alone. */
  fixIds: z.record(z.string(), z.number()),
  settled: z.array(z.string()),
});
type AdviceState = z.infer<typeof AdviceState>;
type AdviceProgress = Progress<AdviceState, AdviceResult>;

export const topicOf = (batch: string | undefined): string => (batch ? "advice" : "advice for all");

const keyOf = ({ finding, offer }: AdvisedFix): string => adviceKey(finding.cause, offer.kind);

/** The number of rounds is not known ahead, so each one fills half of what is left. */
export const progressOf = (state: AdviceState): AdviceProgress => ({
  state,
  done: Math.floor(100 - 100 / 2 ** state.round),
  total: 100,
});

const nextRound = (state: AdviceState): AdviceProgress =>
  progressOf({ ...state, round: state.round + 1, after: 0, busy: false });

/** The batches whose re-checks must end before a round: a fix can change an object that another batch defines. */
async function batchesToAwait(tx: Tx, { batchIds, fixIds, settled }: AdviceState): Promise<string[]> {
  const reached = await tx.fixReach.findMany({ where: { fixId: { in: Object.values(fixIds) } } });
  const definers = await tx.$queryRaw<{ batchId: string }[]>`
    SELECT DISTINCT batch_id AS "batchId" FROM cause_tally WHERE cause = ANY(${settled}::text[])`;
  return [...new Set([...batchIds, ...[...reached, ...definers].map(({ batchId }) => batchId)])];
}

async function declinedNow(tx: Tx, { include, fixIds, settled }: AdviceState): Promise<Set<string>> {
  const declined = new Set((await readDeclined(tx)).keys());
  for (const key of include) declined.delete(key);
  // A person may take back part of this very run while it goes on.
  const undone = await tx.fix.findMany({
    where: { id: { in: Object.values(fixIds) }, undoneAt: { not: null } },
  });
  for (const [key, fixId] of Object.entries(fixIds))
    if (undone.some(({ id }) => id === fixId)) declined.add(key);
  for (const cause of settled) declined.add(adviceKey(cause));
  return declined;
}

async function layItem(tx: Tx, state: AdviceState, key: string, fixes: AdvisedFix[]): Promise<void> {
  const changes = fixes.flatMap(({ ownerId, finding, offer }) =>
    offer.changes.map((change) => ({ documentId: ownerId, change, cause: finding.cause })),
  );
  const fixId = state.fixIds[key];
  if (fixId !== undefined)
    return extendFix(tx, await tx.fix.findUniqueOrThrow({ where: { id: fixId } }), changes);
  const [{ finding, offer }] = fixes as [AdvisedFix];
  const label = `${finding.causeTitle}: ${offer.label}`;
  const summary = `Applied “${label}”, as Galley advised`;
  const fix = { label, summary, kind: offer.kind, cause: finding.cause, batchId: state.batch };
  state.fixIds[key] = await layChanges(tx, state.actor, fix, changes);
}

/** Lays the next page of this round's fixes, and notes them in `state`. Says whether pages may follow. */
async function layPage(tx: Tx, state: AdviceState, declined: Set<string>): Promise<boolean> {
  const advised = advisedIn(state.batchIds);
  const rows = await tx.$queryRaw<{ id: number; json: string; undone: boolean }[]>`
    SELECT f.document_id AS id, f.json, ${UNDONE} AS undone FROM finding f
    WHERE f.advised IS NOT NULL AND f.document_id = ANY(ARRAY(
      SELECT DISTINCT f.document_id FROM finding f WHERE ${advised} AND f.document_id > ${state.after}
      ORDER BY 1 LIMIT ${DOCUMENTS_IN_A_PAGE}))
    ORDER BY f.document_id, f.position`;
  const wanted = rows.flatMap(({ id, json, undone }) =>
    advisedFixes({ documentId: id, findings: [parseStored(StoredFinding, json)] })
      .filter((fix) => !declined.has(keyOf(fix)) && (!undone || state.include.includes(keyOf(fix))))
      .map((fix) => ({ ...fix, documentId: id })),
  );
  const owners = [...new Set(wanted.map(({ ownerId }) => ownerId))];
  const waiting = await tx.$queryRaw<{ id: number }[]>`
    SELECT document_id AS id FROM recheck
    WHERE document_id = ANY(${[...owners, ...wanted.map(({ documentId }) => documentId)]}::int[])`;
  const stale = new Set(waiting.map(({ id }) => id));
  const takenBack = await undoneInOwners(tx, wanted);
  const fresh = wanted.filter(
    (fix) =>
      !stale.has(fix.documentId) &&
      !stale.has(fix.ownerId) &&
      (!takenBack.has(`${fix.ownerId} ${fix.finding.cause}`) || state.include.includes(keyOf(fix))),
  );
  const laid = await loadChanges(tx, owners);
  const chosen = chooseFixes(fresh, (ownerId) => laid.get(ownerId) ?? []);
  for (const [key, fixes] of groupBy(chosen, keyOf)) await layItem(tx, state, key, fixes);

  state.busy ||= chosen.length > 0 || stale.size > 0;
  state.after = rows.at(-1)?.id ?? state.after;
  return new Set(rows.map(({ id }) => id)).size === DOCUMENTS_IN_A_PAGE;
}

/** An article that uses a shared object offers that object's fixes too, so their undoing is looked up there. */
async function undoneInOwners(tx: Tx, fixes: (AdvisedFix & { documentId: number })[]): Promise<Set<string>> {
  const owners = fixes.flatMap(({ ownerId, documentId }) => (ownerId === documentId ? [] : [ownerId]));
  if (owners.length === 0) return new Set();
  const rows = await tx.$queryRaw<{ id: number; cause: string }[]>`
    SELECT f.document_id AS id, f.cause FROM finding f WHERE f.document_id = ANY(${owners}::int[]) AND ${UNDONE}`;
  return new Set(rows.map(({ id, cause }) => `${id} ${cause}`));
}

async function settleOpenGaps(tx: Tx, state: AdviceState, declined: Set<string>): Promise<void> {
  const inReview = await tx.batch.findMany({ where: { id: { in: state.batchIds }, status: "in_review" } });
  const causes = await openCauses(
    tx,
    inReview.map(({ id }) => id),
  );
  for (const { key: cause, advised } of causes) {
    if (!advised || declined.has(adviceKey(cause))) continue;
    await settleGap(tx, state.actor, { cause, resolution: advised });
    state.settled.push(cause);
    state.busy = true;
  }
}

async function end(tx: Tx, state: AdviceState, how: string): Promise<AdviceResult> {
  const result = { fixes: Object.keys(state.fixIds).length, resolutions: state.settled.length };
  for (const batchId of state.batchIds) {
    // Repaired text can show a repeat that was hidden before.
    if (result.fixes > 0) await queueSweep(tx, batchId);
    await clearPending(tx, topicOf(state.batch), batchId);
  }
  const fixes = counted(result.fixes, "fix", "fixes");
  await recordAudit(tx, null, {
    action: "advice.end",
    summary: `${how} the advice for ${state.actor.name}: ${fixes} and ${counted(result.resolutions, "resolution")}`,
    batchId: state.batch,
    detail: { fixIds: Object.values(state.fixIds), settled: state.settled },
  });
  return result;
}

/** The steps of `advise`, over the stored findings. */
async function takeStep(tx: Tx, before: AdviceState): Promise<AdviceProgress> {
  const state = structuredClone(before);
  await lockChecking(tx);
  if (state.after === 0) {
    const where = { batchId: { in: await batchesToAwait(tx, state) } };
    if (await tx.recheck.findFirst({ where })) return progressOf(state);
    if (state.round >= MOST_ROUNDS) return { result: await end(tx, state, "Stopped following") };
  }
  const declined = await declinedNow(tx, state);
  if (await layPage(tx, state, declined)) return progressOf(state);
  if (!state.busy) await settleOpenGaps(tx, state, declined);
  return state.busy ? nextRound(state) : { result: await end(tx, state, "Followed") };
}

export const ADVICE_TASK: TaskType<AdviceState, AdviceResult> = {
  name: ADVICE_TASK_NAME,
  state: AdviceState,
  result: AdviceResult,
  makeStep: () => takeStep,
  async beforeStep(state, signal) {
    if (state.after > 0) return;
    for (const batchId of await batchesToAwait(db(), state)) await awaitRechecks(batchId, signal);
  },
  // What was laid is sound and can be undone. The rest stays listed.
  async abandon(tx, state) {
    await end(tx, state, "Could not finish following");
  },
};

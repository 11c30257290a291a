import { z } from "zod";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { awaitRechecks, recheckNow } from "@/lib/server/archive/stored-checks/recheck";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import type { Tx } from "@/lib/server/platform/db/client";
import type { Fix } from "@/lib/server/platform/db/generated/client";
import { pagesOf } from "@/lib/server/platform/db/pages";
import type { Progress, TaskType } from "@/lib/server/platform/jobs/task";
import { extendFix } from "./lay-changes";
import { planPage, planRound, reachOf, type Choice, type Round } from "./plan-fix";
import { queueSweepsAfter } from "@/lib/server/archive/repeats/queue-sweep";

/** One repair can uncover another: a number written as text may turn out to be in milliseconds. */
export const ROUNDS = 6;
export const FIXING = "Applying a fix";
/** `recheckNow` takes no more than this at once. */
const RECHECKED_AT_ONCE = 500;

const FixResult = z.object({
  fixId: z.number().nullable(),
  findings: z.number(),
  documents: z.number(),
  /** Documents to check again before going on. */
  toRecheck: z.array(z.number()),
});
export type FixResult = z.infer<typeof FixResult>;

const FixState = FixResult.extend({
  fixId: z.number(),
  batchId: z.string().optional(),
  /** A round lays the fix over every finding that offers it. This many may follow the present one. */
  roundsLeft: z.number(),
  /** The ids of the documents that this round has still to go through; `null` between rounds. */
  rest: z.object({ from: z.number(), to: z.number() }).nullable(),
  /** How many of `findings` have been dealt with. */
  done: z.number(),
});
type FixState = z.infer<typeof FixState>;
type FixProgress = Progress<FixState, FixResult>;

export const NOTHING_FIXED: FixResult = { fixId: null, findings: 0, documents: 0, toRecheck: [] };

export function newFixState(fixId: number, batchId: string | undefined, rounds: number): FixState {
  return { ...NOTHING_FIXED, fixId, batchId, roundsLeft: rounds, rest: null, done: 0 };
}

function choiceOf({ cause, kind, answer }: Fix, batch: string | undefined): Choice {
  return { cause: cause ?? undefined, kind, answer: answer ?? undefined, batch };
}

function progressOf(state: FixState): FixProgress {
  if (state.rest === null && state.roundsLeft === 0) return { result: FixResult.parse(state) };
  return { state, done: Math.min(state.done, state.findings), total: state.findings };
}

/** The progress once the first page of a round has been laid. */
export function afterFirstPage(
  state: FixState,
  { firstPage, rest, findings, documents }: Round,
): FixProgress {
  const touched = new Set([...firstPage.changes.map(({ documentId }) => documentId), ...firstPage.documents]);
  return progressOf({
    ...state,
    roundsLeft: state.roundsLeft - 1,
    rest,
    done: state.findings + firstPage.findings,
    findings: state.findings + findings,
    documents: Math.max(state.documents, documents),
    toRecheck: touched.size <= RECHECKED_AT_ONCE ? [...touched] : [],
  });
}

async function beginRound(tx: Tx, fix: Fix, state: FixState): Promise<FixProgress> {
  const { fixId, batchId } = state;
  const round = await planRound(tx, choiceOf(fix, batchId));
  if (round.findings === 0) return { result: FixResult.parse(state) };
  await extendFix(tx, fix, round.firstPage.changes);
  const summary = `Applied ${fix.actorName}'s fix “${fix.label}” to ${reachOf(round)}`;
  await recordAudit(tx, null, { action: "fix.reapply", summary, batchId, detail: { fixId } });
  return afterFirstPage(state, round);
}

/** Lays the next page of a fix, or begins its next round. An undo stops it. */
export async function layNextPage(tx: Tx, before: FixState): Promise<FixProgress> {
  const state = { ...before, toRecheck: [] };
  await lockChecking(tx);
  const fix = await tx.fix.findUniqueOrThrow({ where: { id: state.fixId } });
  if (fix.undoneAt) return { result: FixResult.parse(state) };
  if (state.rest === null) return beginRound(tx, fix, state);

  const page = await planPage(tx, { ...choiceOf(fix, state.batchId), documents: state.rest }, "list");
  // An earlier page, or a person, has changed something that these findings depend on.
  if (page.stale.size > 0) return progressOf({ ...state, toRecheck: [...page.stale] });
  await extendFix(tx, fix, page.changes);
  const rest = page.nextId === null ? null : { ...state.rest, from: page.nextId };
  return progressOf({ ...state, rest, done: state.done + page.findings });
}

export async function sweepAtEnd(tx: Tx, progress: FixProgress): Promise<FixProgress> {
  if ("result" in progress && progress.result.fixId !== null)
    await queueSweepsAfter(tx, progress.result.fixId);
  return progress;
}

export const FIX_TASK: TaskType<FixState, FixResult> = {
  name: "lay-fix",
  state: FixState,
  result: FixResult,
  makeStep: () => async (tx, state) => sweepAtEnd(tx, await layNextPage(tx, state)),
  async beforeStep({ toRecheck, rest, batchId }, signal) {
    for (const ids of pagesOf(toRecheck, RECHECKED_AT_ONCE)) {
      signal?.throwIfAborted();
      await recheckNow(ids);
    }
    if (rest === null) await awaitRechecks(batchId, signal);
  },
  // The pages that were laid are sound and can be undone. The other findings stay listed.
  async abandon(tx, { fixId, batchId }) {
    const { label } = await tx.fix.findUniqueOrThrow({ where: { id: fixId } });
    const summary = `Could not finish applying “${label}”; the findings that it did not reach are still listed`;
    await recordAudit(tx, null, { action: "fix.stop", summary, batchId, detail: { fixId } });
  },
};

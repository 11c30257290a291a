import { setTimeout as sleep } from "node:timers/promises";
import { Refusal } from "@/lib/server/platform/base/errors";
import { log } from "@/lib/server/platform/base/log";
import { db, transaction, type Tx } from "@/lib/server/platform/db/client";
import type { Task } from "@/lib/server/platform/db/generated/client";
import { isOutage } from "@/lib/server/platform/db/outage";
import { parseStored } from "@/lib/server/platform/db/parse-stored";
import { LIVE_WORKERS } from "./heartbeat";
import { handleJob, type JobHandler } from "./job";
import { jobKeyOf, jobOf, Outcome, type Step, type TaskType } from "./task";

const POLL_MS = 50;
/** A step that fails this often in a row ends its task, which would otherwise hold up its batch for ever. */
const MOST_FAILURES = 3;

/** Runs `work` with the task's row locked. Does nothing if another process is at this step or past it. */
function withTask(task: Task, work: (tx: Tx) => Promise<unknown>): Promise<boolean> {
  return transaction(async (tx) => {
    const locked = await tx.$executeRaw`
      SELECT FROM task WHERE id = ${task.id} AND ended_at IS NULL AND state = ${task.state} FOR UPDATE SKIP LOCKED`;
    if (locked) await work(tx);
    return locked > 0;
  });
}

async function endTask(tx: Tx, id: number, outcome: Outcome): Promise<void> {
  await tx.task.update({ where: { id }, data: { outcome: JSON.stringify(outcome), endedAt: new Date() } });
  await tx.$executeRaw`
    DELETE FROM graphile_worker._private_jobs WHERE key = ${jobKeyOf(id)} AND locked_by IS NULL`;
}

/** Says whether this process took the step. */
async function takeStep<State, Result>(
  type: TaskType<State, Result>,
  step: Step<State, Result>,
  task: Task,
  signal?: AbortSignal,
): Promise<boolean> {
  const state = parseStored(type.state, task.state);
  const where = { id: task.id };
  try {
    await type.beforeStep?.(state, signal);
    return await withTask(task, async (tx) => {
      const next = await step(tx, state);
      if ("result" in next) return endTask(tx, task.id, next);
      await tx.task.update({ where, data: { ...next, state: JSON.stringify(next.state), failures: 0 } });
    });
  } catch (error) {
    const refused = error instanceof Refusal;
    if (!refused && (signal?.aborted || (await isOutage(error)))) throw error;
    if (!refused) log.error({ task: type.name, taskId: task.id, err: error }, "a task's step failed");
    return withTask(task, async (tx) => {
      if (!refused && task.failures + 1 < MOST_FAILURES) {
        return tx.task.update({ where, data: { failures: { increment: 1 } } });
      }
      await type.abandon(tx, state, error);
      const outcome = refused
        ? { refusal: error.code, message: error.message }
        : { error: "The work failed several times and was stopped. The log has the cause." };
      return endTask(tx, task.id, outcome);
    });
  }
}

async function workerHolds(taskId: number): Promise<boolean> {
  const held = `SELECT FROM graphile_worker._private_jobs WHERE key = $1 AND locked_by IN (${LIVE_WORKERS})`;
  return (await db().$executeRawUnsafe(held, jobKeyOf(taskId))) > 0;
}

/**
 * Returns when the task has ended. Its job takes every step. A caller takes steps only while no live
 * worker holds that job, so it gets its answer even if every worker is busy or stopped.
 */
export async function finishTask<State, Result>(
  type: TaskType<State, Result>,
  id: number,
  as: "job" | "caller",
  signal?: AbortSignal,
): Promise<Outcome> {
  const step = type.makeStep();
  for (;;) {
    signal?.throwIfAborted();
    const task = await db().task.findUnique({ where: { id } });
    if (!task) return { error: "The task ended long ago, and its outcome was not kept." };
    if (task.outcome !== null) return parseStored(Outcome, task.outcome);
    const mine = as === "job" || !(await workerHolds(id));
    if (!(mine && (await takeStep(type, step, task, signal)))) await sleep(POLL_MS);
  }
}

export function handleTask<State, Result>(type: TaskType<State, Result>): JobHandler {
  return handleJob(jobOf(type), async ({ taskId }, signal) => {
    await finishTask(type, taskId, "job", signal);
  });
}

import { hash } from "node:crypto";
import { Refusal } from "@/lib/server/platform/base/errors";
import { transaction, type Tx } from "@/lib/server/platform/db/client";
import { finishTask } from "./finish-task";
import { queueJob } from "./job";
import { jobKeyOf, jobOf, type Progress, type TaskType } from "./task";

/** The job is due this much later. The caller finishes small work by then, however busy the workers are. */
const CALLER_MS = 2000;
const KEPT_MS = 24 * 3_600_000;

export interface TaskRequest<State, Result> {
  /** A request waits for an open task with the same key, so two clicks run one after the other. */
  key: string;
  batchId: string | undefined;
  /** Shown with the progress, among the batch's activities. */
  label: string;
  /** Waits for whatever `begin` needs, outside any transaction. */
  beforeBegin?(): Promise<unknown>;
  /** Runs in the transaction that stores the task and its job. If it gives the result, neither is stored. */
  begin(tx: Tx): Promise<Progress<State, Result>>;
}

function startTask<State, Result>(
  type: TaskType<State, Result>,
  request: TaskRequest<State, Result>,
): Promise<{ result: Result } | { taskId: number } | { earlierId: number }> {
  const identity = { type: type.name, key: hash("sha256", request.key) };
  return transaction(async (tx) => {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext(${`galley.task ${type.name} ${identity.key}`}))`;
    const earlier = await tx.task.findFirst({ where: { ...identity, endedAt: null } });
    if (earlier) return { earlierId: earlier.id };
    const begun = await request.begin(tx);
    if ("result" in begun) return begun;

    await tx.task.deleteMany({ where: { endedAt: { lt: new Date(Date.now() - KEPT_MS) } } });
    const { batchId, label } = request;
    const { id: taskId } = await tx.task.create({
      data: { ...identity, batchId, label, ...begun, state: JSON.stringify(begun.state) },
    });
    const runAt = new Date(Date.now() + CALLER_MS);
    await queueJob(tx, jobOf(type), { taskId }, { key: jobKeyOf(taskId), runAt });
    return { taskId };
  });
}

/** Starts a task, waits for it, and gives its result or throws its refusal. `signal` ends only the wait. */
export async function runTask<State, Result>(
  type: TaskType<State, Result>,
  request: TaskRequest<State, Result>,
  signal?: AbortSignal,
): Promise<Result> {
  await request.beforeBegin?.();
  const started = await startTask(type, request);
  if ("result" in started) return started.result;
  if ("earlierId" in started) {
    await finishTask(type, started.earlierId, "caller", signal);
    return runTask(type, request, signal);
  }
  const outcome = await finishTask(type, started.taskId, "caller", signal);
  if ("refusal" in outcome) throw new Refusal(outcome.refusal, outcome.message);
  if ("error" in outcome) throw new Error(outcome.error);
  return type.result.parse(outcome.result);
}

import { z } from "zod";
import { REFUSAL_CODES } from "@/lib/server/platform/base/errors";
import type { Tx } from "@/lib/server/platform/db/client";
import type { JobType } from "./job";

/** What a step leaves: the state that the next step starts from, or the task's result. */
export type Progress<State, Result> = { state: State; done: number; total: number } | { result: Result };

/** Does one page of the work. The state that it returns is stored in the same transaction. */
export type Step<State, Result> = (tx: Tx, state: State) => Promise<Progress<State, Result>>;

/** Long work that a call can wait for. It goes a step at a time, so a crash loses one step at most. */
export interface TaskType<State, Result> {
  name: string;
  state: z.ZodType<State>;
  result: z.ZodType<Result>;
  /**
   * Called once by each process that works on a task. The step may keep things in memory between calls,
   * but must be able to rebuild them from the state, because another process may have done the last step.
   */
  makeStep(): Step<State, Result>;
  /** Runs before each step and outside its transaction, so it may wait. It must be safe to repeat. */
  beforeStep?(state: State, signal?: AbortSignal): Promise<void>;
  /** Clears up after a step was refused, or failed too often. The task ends in the same transaction. */
  abandon(tx: Tx, state: State, error: unknown): Promise<void>;
}

export const Outcome = z.union([
  z.object({ refusal: z.enum(REFUSAL_CODES), message: z.string() }),
  z.object({ error: z.string() }),
  z.object({ result: z.unknown() }),
]);
export type Outcome = z.infer<typeof Outcome>;

export const jobOf = ({ name }: { name: string }): JobType<{ taskId: number }> => ({
  name,
  payload: z.object({ taskId: z.number() }),
});

export const jobKeyOf = (taskId: number): string => `task ${taskId}`;

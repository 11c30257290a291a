import { setTimeout as sleep } from "node:timers/promises";

export const number = (value: number): string => Math.round(value).toLocaleString("en");
export const seconds = (ms: number): string => `${(ms / 1000).toFixed(ms < 10_000 ? 2 : 1)} s`;
export const times = (ratio: number): string => `${ratio.toFixed(2)}×`;
export const rate = (count: number, ms: number): string => `${number((count / ms) * 1000)}/s`;

/** In milliseconds. */
export async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** By nearest rank, so it is always a value that was measured. */
export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1] ?? NaN;
}

export const median = (values: number[]): number => percentile(values, 0.5);

/** Asks until the answer is yes, ever less often, so that asking costs a long job little. */
export async function until(isDone: () => Promise<boolean>): Promise<void> {
  const start = performance.now();
  while (!(await isDone())) await sleep(Math.min(25 + (performance.now() - start) / 100, 500));
}

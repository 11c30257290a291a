import { readdirSync, readFileSync } from "node:fs";
import { parentOf } from "@/lib/server/platform/base/processes";

/** Linux counts in hundredths of a second. */
const TICK_MS = 10;

export const withChildren = (parents: number[]): number[] =>
  readdirSync("/proc")
    .map(Number)
    .filter((pid) => pid > 0 && (parents.includes(pid) || parents.includes(parentOf(pid) ?? 0)));

/** In milliseconds, for a process that is still running. Only Linux tells. */
export function processorTime(pid: number): number | undefined {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ").at(-1)?.split(" ") ?? [];
    return (Number(fields[11]) + Number(fields[12])) * TICK_MS;
  } catch {
    return undefined;
  }
}

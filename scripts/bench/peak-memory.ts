import { readdirSync, readFileSync } from "node:fs";
import { commandOf, parentOf } from "@/lib/server/platform/base/processes";

/** The most that a running process has held, in MB. Only Linux tells. */
export function peakMemory(pid: number): number | undefined {
  try {
    const kilobytes = /^VmHWM:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1];
    return kilobytes ? Number(kilobytes) / 1024 : undefined;
  } catch {
    return undefined;
  }
}

export function workerOf(server: number): number | undefined {
  if (process.platform !== "linux") return undefined;
  return readdirSync("/proc")
    .map(Number)
    .find((pid) => parentOf(pid) === server && commandOf(pid)?.includes("\0worker"));
}

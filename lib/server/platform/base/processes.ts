import { readFileSync } from "node:fs";

/** The process's command line where the system tells it, and `undefined` if it has ended. */
export function commandOf(pid: number): string | undefined {
  try {
    if (process.platform === "linux") return readFileSync(`/proc/${pid}/cmdline`, "utf8") || undefined;
    process.kill(pid, 0);
    return "";
  } catch {
    return undefined;
  }
}

/** The id of the process's parent. It is `undefined` on any system but Linux. */
export function parentOf(pid: number): number | undefined {
  try {
    return Number(/^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]);
  } catch {
    return undefined;
  }
}

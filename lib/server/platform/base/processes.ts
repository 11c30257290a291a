import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

/** On macOS and the BSDs. A process that has ended but is not yet reaped is in state Z. */
function askPs(pid: number): string | undefined {
  const flags = ["-ww", "-o", "stat=", "-o", "command=", "-p", String(pid)];
  const { stdout } = spawnSync("ps", flags, { encoding: "utf8" });
  const [, state, command = ""] = /^\s*(\S+)\s+(.*)/.exec(stdout ?? "") ?? [];
  return state?.startsWith("Z") ? undefined : command;
}

/** The process's command line, or `undefined` if it has ended. It is empty where the system does not tell it. */
export function commandOf(pid: number): string | undefined {
  try {
    if (process.platform === "linux") return readFileSync(`/proc/${pid}/cmdline`, "utf8") || undefined;
    process.kill(pid, 0);
    return process.platform === "win32" ? "" : askPs(pid);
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

import { commandOf, parentOf } from "@/lib/server/platform/base/processes";

/** Past this, whatever is still running is cut off. Jobs are made to survive that. */
const GRACE_MS = 15_000;

/**
 * Calls `stop` when npm or its shell has ended. npm runs a script through a shell, and a signal that kills
 * either of them is not passed on to this process.
 */
function whenNpmEnds(stop: () => void): void {
  const throughShell = /^[^\0]*sh\0-c\0/.test(commandOf(process.ppid) ?? "");
  const ancestors = (): string => `${process.ppid} ${throughShell && parentOf(process.ppid)}`;
  const first = ancestors();
  setInterval(() => ancestors() !== first && stop(), 250).unref();
}

/** Fires on Ctrl-C, on a request to terminate, and when the parent (npm or `galley serve`) has ended. */
export function stopSignal(): AbortSignal {
  const controller = new AbortController();
  function stop(): void {
    controller.abort();
    setTimeout(() => process.exit(1), GRACE_MS).unref();
  }
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(name, stop);
  // A parent may have gone while this process was still loading.
  if (process.send && !process.connected) stop();
  else if (process.send) process.once("disconnect", stop);
  else if (["start", "galley", "dev", "npx"].includes(process.env.npm_lifecycle_event ?? ""))
    whenNpmEnds(stop);
  return controller.signal;
}

export function whenAborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) =>
    signal.aborted ? resolve() : signal.addEventListener("abort", () => resolve()),
  );
}

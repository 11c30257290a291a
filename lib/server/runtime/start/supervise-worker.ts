import { fork } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Refusal } from "@/lib/server/platform/base/errors";
import { log } from "@/lib/server/platform/base/log";

/** A job that has not ended by then is cut off, and goes on at the next start. */
const GRACE_MS = 8000;
/**
 * Twice Node's usual space for new objects. More of the objects made for a page of records are then freed
 * before the garbage collector has to copy them.
 */
const YOUNG_HEAP = "--max-semi-space-size=32";

/**
 * Keeps one `galley worker` running until the signal fires. It is a process of its own, so that reading
 * an upload does not hold up the console, and it stops by itself if this process is killed. A worker that
 * fails before Galley has started is not tried again, as the start would then never end.
 */
export async function superviseWorker(signal: AbortSignal, hasStarted: () => boolean): Promise<void> {
  while (!signal.aborted) {
    const worker = fork(process.argv[1] ?? "", ["worker"], {
      execArgv: [...process.execArgv, YOUNG_HEAP],
      stdio: ["ignore", "ignore", "inherit", "ipc"],
    });
    function stop(): void {
      if (worker.connected) worker.disconnect();
      setTimeout(() => worker.kill("SIGKILL"), GRACE_MS).unref();
    }
    signal.addEventListener("abort", stop);
    const ended: unknown[] = await once(worker, "exit");
    signal.removeEventListener("abort", stop);
    // Ctrl-C reaches both processes, and the worker may end first. Wait a moment, so as not to restart it
    // then.
    await sleep(500, undefined, { signal }).catch(() => undefined);
    if (signal.aborted) return;
    if (ended[0] === 1 && !hasStarted())
      throw new Refusal(
        "unavailable",
        "Galley stopped, as its worker could not start; mend the cause above.",
      );
    log.warn({ exit: ended[0] ?? ended[1] }, "the worker ended, and is started again");
  }
}

import { setTimeout as sleep } from "node:timers/promises";
import type { GraflyClient } from "@/lib/grafly/client";
import { Throttle, type Pace } from "@/lib/grafly/throttle";
import { db } from "@/lib/server/platform/db/client";
import { findTarget, type TargetRow } from "@/lib/server/release/targets/find-target";
import { openClient } from "@/lib/server/release/targets/open-client";
import type { LedgerSession } from "./ledger-session";

const TICK_MS = 200;
/**
 * How long requests may start after a tick. It is much shorter than the 20 seconds after which Postgres frees
 * the ledger's lock, so this worker has stopped sending before another one can start.
 */
const LEASE_MS = 3000;

/** The reason given when a person has paused or cancelled the work, or other work goes first. */
export class Interrupted extends Error {}

export interface TargetWork {
  session: LedgerSession;
  targetId: string;
  /** Fires when the worker is stopping. */
  signal: AbortSignal;
}

interface Task {
  /** Asked at every tick; it may also record progress. */
  isWanted(throttle: Throttle): Promise<boolean>;
  run(client: GraflyClient, throttle: Throttle, target: TargetRow): Promise<void>;
}

/** Runs a task against the target, at the pace that the lead has set just now. Throws whatever stopped it. */
export async function supervise({ session, targetId, signal }: TargetWork, task: Task): Promise<void> {
  const target = await findTarget(db(), targetId);
  const client = await openClient(target);
  const throttle = new Throttle(target);
  const ended = new AbortController();
  throttle.holdUntil = target.waitUntil?.getTime() ?? 0;
  throttle.renew(target, 0);

  /** Stores a wait that the target asked for, so that the next worker also respects it. */
  async function recordWait(): Promise<void> {
    if (throttle.holdUntil <= Date.now()) return;
    const until = new Date(throttle.holdUntil);
    await session.$executeRaw`
      UPDATE target SET wait_until = ${until} WHERE id = ${targetId} AND wait_until IS DISTINCT FROM ${until}`;
  }

  async function tick(): Promise<void> {
    const asked = Date.now();
    await recordWait();
    // If the target has moved, this client must stop. The work starts again with a new one.
    const [pace] = await session.$queryRaw<Pace[]>`
      SELECT concurrency, rate FROM target
      WHERE id = ${targetId} AND url IS NOT DISTINCT FROM ${target.url} AND entity_id = ${target.entityId}`;
    if (pace && (await task.isWanted(throttle))) throttle.renew(pace, asked + LEASE_MS);
    else throttle.stop(new Interrupted());
  }

  async function watch(): Promise<void> {
    try {
      do await tick();
      while (await sleep(TICK_MS, true, { signal: ended.signal }).catch(() => false));
    } catch (error) {
      // Another worker may hold the ledger's lock by now, so even the requests under way are cut off.
      throttle.stop(error);
      client.close();
    }
  }

  const quit = (): void => {
    throttle.stop(signal.reason);
    // Give the requests under way a short time to finish, since each reply saves a look-up later. Then cut
    // them off, so that a request that hangs does not keep the worker from stopping.
    sleep(LEASE_MS, undefined, { signal: ended.signal }).then(
      () => client.close(),
      () => undefined,
    );
  };
  if (signal.aborted) quit();
  signal.addEventListener("abort", quit);
  const watching = watch();
  try {
    await task.run(client, throttle, target);
    throttle.stopped.throwIfAborted();
  } finally {
    signal.removeEventListener("abort", quit);
    ended.abort();
    await watching;
    throttle.stop(new Interrupted());
    client.close();
    // This fails only if the ledger's connection is lost. That error has been thrown already, so ignore this
    // one.
    await recordWait().catch(() => undefined);
  }
}

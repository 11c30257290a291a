import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Redirected, TargetError } from "./target-error";

export interface Pace {
  /** Requests under way at once. */
  concurrency: number;
  /** Requests a second, or no limit. */
  rate: number | null;
}

const FIRST_BACKOFF_MS = 50;
const LONGEST_BACKOFF_MS = 10_000;
const BUSY_WAIT_MS = 500;
/**
 * When every request has failed for this long, the throttle stops, so that a person can look at the target.
 */
const LONGEST_OUTAGE_MS = 15 * 60_000;
/** Timers fire a little late. The next request may start up to this much earlier, to keep the set rate. */
const CATCH_UP_MS = 10;

/** Reads may work while sends fail, so failures in a row are counted for each kind separately. */
type RequestKind = "send" | "read";

/** Every request to a target passes through here: concurrency, rate, Retry-After, back-off and stopping. */
export class Throttle {
  /** No request starts before this time. */
  holdUntil = 0;
  /** Why requests are being held back, until one succeeds. */
  trouble: string | null = null;

  #pace: Pace;
  #running = 0;
  #nextStart = 0;
  #leaseUntil = Infinity;
  #timer: NodeJS.Timeout | undefined;
  readonly #waiting: { start(): void; reject(reason: unknown): void }[] = [];
  readonly #streaks = new Map<RequestKind, { length: number; since: number; latest: number }>();
  readonly #stopper = new AbortController();

  constructor(pace: Pace) {
    this.#pace = pace;
    setMaxListeners(0, this.#stopper.signal);
  }

  get pace(): Pace {
    return this.#pace;
  }

  get stopped(): AbortSignal {
    return this.#stopper.signal;
  }

  /**
   * Sets the pace, and lets requests start until `leaseUntil`. The worker renews this while it holds the
   * ledger's lock, so a worker that has lost the lock soon stops sending.
   */
  renew(pace: Pace, leaseUntil: number): void {
    if (pace.rate !== this.#pace.rate) this.#nextStart = 0;
    this.#pace = pace;
    this.#leaseUntil = leaseUntil;
    this.#startWaiting();
  }

  /** Requests that are under way finish. Waiting requests, and calls of `sleep`, throw the reason. */
  stop(reason: unknown): void {
    this.#stopper.abort(reason);
    clearTimeout(this.#timer);
    for (const waiter of this.#waiting.splice(0)) waiter.reject(this.stopped.reason);
  }

  async sleep(ms: number): Promise<void> {
    if (ms > 0) await sleep(ms, undefined, { signal: this.stopped }).catch(() => undefined);
    this.stopped.throwIfAborted();
  }

  async run<T>(kind: RequestKind, request: () => Promise<T>): Promise<T> {
    this.stopped.throwIfAborted();
    await new Promise<void>((start, reject) => {
      this.#waiting.push({ start, reject });
      this.#startWaiting();
    });
    const began = Date.now();
    try {
      const result = await request();
      this.#answered(kind);
      return result;
    } catch (error) {
      if (error instanceof TargetError) this.#failed(kind, error, began);
      throw error;
    } finally {
      this.#running--;
      this.#startWaiting();
    }
  }

  /** A read is safe to repeat, so it is tried until it is answered or the throttle stops. */
  async read<T>(request: () => Promise<T>): Promise<T> {
    for (;;) {
      try {
        return await this.run("read", request);
      } catch (error) {
        if (!(error instanceof TargetError && error.isTransient)) throw error;
        this.stopped.throwIfAborted();
      }
    }
  }

  #answered(kind: RequestKind): void {
    this.#streaks.delete(kind);
    if (this.#streaks.size === 0 && Date.now() >= this.holdUntil) this.trouble = null;
  }

  #failed(kind: RequestKind, error: TargetError, began: number): void {
    if (error.failure === "refused" || error instanceof Redirected) return this.#answered(kind);
    if (!error.isTransient) return this.stop(error);

    const now = Date.now();
    const streak = this.#streaks.get(kind) ?? { length: 0, since: now, latest: 0 };
    // Requests that were under way together count as one failure.
    if (began >= streak.latest) Object.assign(streak, { length: streak.length + 1, latest: now + 1 });
    this.#streaks.set(kind, streak);

    const first = error.failure === "busy" && error.retryAfterMs === null ? BUSY_WAIT_MS : FIRST_BACKOFF_MS;
    const backoff = Math.min(first * 2 ** (streak.length - 1), LONGEST_BACKOFF_MS);
    this.holdUntil = Math.max(this.holdUntil, now + Math.max(backoff, error.retryAfterMs ?? 0) + 1);
    this.trouble = error.message;
    if (error.failure !== "busy" && now - streak.since > LONGEST_OUTAGE_MS) {
      this.stop(new TargetError("unreachable", `Nothing has succeeded for 15 minutes. ${error.message}`));
    }
  }

  #startWaiting(): void {
    clearTimeout(this.#timer);
    const { concurrency, rate } = this.#pace;
    while (this.#waiting.length > 0 && this.#running < concurrency) {
      const now = Date.now();
      if (now > this.#leaseUntil) return;
      const wait = Math.max(this.holdUntil, this.#nextStart) - now;
      if (wait > 0) {
        this.#timer = setTimeout(() => this.#startWaiting(), wait);
        return;
      }
      const due = now - this.#nextStart > CATCH_UP_MS ? now : this.#nextStart;
      this.#nextStart = rate === null ? 0 : due + 1000 / rate;
      this.#running++;
      this.#waiting.shift()?.start();
    }
  }
}

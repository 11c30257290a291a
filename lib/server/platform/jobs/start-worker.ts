import { setTimeout as sleep } from "node:timers/promises";
import { runTaskList, type Task } from "graphile-worker";
import type pg from "pg";
import { createPool } from "@/lib/server/platform/db/connect";
import { keepBeating } from "./heartbeat";
import type { JobHandler } from "./job";
import { queueLogger } from "@/lib/server/platform/db/queue-logger";
import { runJob } from "./run-job";
import { joinedWork } from "./shared-work";

/** Most long jobs wait on the network or on a lock, so there is room for short ones beside them. */
const CONCURRENCY = 8;
/** How long the queue has to record a job's end before the heartbeat takes the job for forgotten. */
const RECORDING_MS = 5000;

// Being stopped is not the job's fault, so it neither backs off nor uses up an attempt.
const REQUEUE = `
  UPDATE graphile_worker._private_jobs SET run_at = now(), attempts = attempts - 1, last_error = NULL
  WHERE id = ANY($1::bigint[]) AND locked_by IS NULL AND attempts BETWEEN 1 AND max_attempts - 1`;

/** The queue records a job's end without waiting for it, so it may still be doing so after it has shut down. */
async function untilRecorded(pool: pg.Pool, workerId: string): Promise<void> {
  const held = "SELECT FROM graphile_worker._private_jobs WHERE locked_by = $1";
  const deadline = Date.now() + RECORDING_MS;
  while ((await pool.query(held, [workerId])).rowCount && Date.now() < deadline) await sleep(20);
}

export interface Worker {
  /** Signals the running jobs, waits for them, and leaves them ready for the next worker. */
  stop(): Promise<void>;
}

export function startWorker(handlers: JobHandler[]): Worker {
  const pool = createPool(process.env.DATABASE_URL, { max: 4 });
  const stopping = new AbortController();
  const stopped = new AbortController();
  const heldUntil = new Map<string, number>();
  const interrupted: string[] = [];

  const taskOf =
    (handler: JobHandler): Task =>
    async (payload, { job }) => {
      heldUntil.set(job.id, Infinity);
      try {
        await runJob(handler, payload, stopping.signal);
      } finally {
        heldUntil.set(job.id, Date.now() + RECORDING_MS);
        if (stopping.signal.aborted) interrupted.push(job.id);
      }
    };

  function heldJobs(): string[] {
    for (const [id, until] of heldUntil) if (until < Date.now()) heldUntil.delete(id);
    return [...heldUntil.keys()];
  }

  const workers = runTaskList(
    {
      concurrency: CONCURRENCY,
      pollInterval: 1000,
      noHandleSignals: true,
      forbiddenFlags: joinedWork,
      logger: queueLogger,
    },
    Object.fromEntries(handlers.map((handler) => [handler.name, taskOf(handler)])),
    pool,
  );
  workers.promise.catch(() => undefined);
  const beating = keepBeating(workers.id, heldJobs, stopped.signal);

  return {
    async stop() {
      const shutdown = workers.gracefulShutdown();
      stopping.abort(new Error("The worker is stopping."));
      await Promise.allSettled([shutdown, workers.promise]);
      await untilRecorded(pool, workers.id)
        .then(() => pool.query(REQUEUE, [interrupted]))
        .catch(() => undefined);
      stopped.abort();
      await beating;
      await pool.end();
    },
  };
}

import { setTimeout as sleep } from "node:timers/promises";
import { databaseAnswers, isOutage } from "@/lib/server/platform/db/outage";
import { log } from "@/lib/server/platform/base/log";
import type { JobHandler } from "./job";

const OUTAGE_RETRIES = 5;

/** Waits out a database outage in place, since the queue's back-off would grow to minutes. */
export async function runJob(handler: JobHandler, payload: unknown, signal: AbortSignal): Promise<void> {
  const started = performance.now();
  const job = handler.name;
  for (let outages = 0; ; outages++) {
    try {
      await handler.run(payload, signal);
      return log.info({ job, ms: Math.round(performance.now() - started) }, "job done");
    } catch (error) {
      if (signal.aborted) throw error;
      if (outages === OUTAGE_RETRIES || !(await isOutage(error))) {
        log.error({ job, err: error }, "job failed");
        throw error;
      }
      log.warn({ job }, "job waits for the database");
      do await sleep(500, undefined, { signal });
      while (!(await databaseAnswers()));
    }
  }
}

import { setTimeout as sleep } from "node:timers/promises";
import type pg from "pg";
import { connect } from "@/lib/server/platform/db/connect";
import { listenForStrain } from "@/lib/server/platform/db/strain";
import { log } from "@/lib/server/platform/base/log";

const BEAT_MS = 1000;

/**
 * A worker counts as alive for 4 seconds after its last heartbeat. While its connection is open it gets a minute,
 * because it may only be busy. A killed worker loses its connection at once; a machine that vanishes does not.
 */
export const LIVE_WORKERS = `
  SELECT id FROM worker_heartbeat
  WHERE beat_at > now() - interval '4 seconds'
    OR (beat_at > now() - interval '60 seconds' AND id IN (SELECT application_name FROM pg_stat_activity))`;

// The queue by itself would keep a dead worker's jobs for four hours.
const RELEASE_DEAD = `
  WITH forgotten AS (DELETE FROM worker_heartbeat WHERE beat_at < now() - interval '1 hour'),
  dead AS (
    SELECT array_agg(DISTINCT locked_by) AS ids FROM (
      SELECT locked_by, locked_at FROM graphile_worker._private_jobs
      UNION ALL SELECT locked_by, locked_at FROM graphile_worker._private_job_queues
    ) locks
    WHERE locked_at < now() - interval '4 seconds' AND locked_by NOT IN (${LIVE_WORKERS})
  )
  SELECT ids, graphile_worker.force_unlock_workers(ids) FROM dead WHERE ids IS NOT NULL`;

// A job that ended while Postgres was away is still locked in the name of its living worker.
const RELEASE_OWN = `
  WITH released AS (
    UPDATE graphile_worker._private_jobs SET locked_at = NULL, locked_by = NULL
    WHERE locked_by = $1 AND id <> ALL($2::bigint[]) AND locked_at < now() - interval '10 seconds'
    RETURNING job_queue_id
  )
  UPDATE graphile_worker._private_job_queues SET locked_at = NULL, locked_by = NULL
  WHERE locked_by = $1 AND id IN (SELECT job_queue_id FROM released)`;

/** Beats until the signal fires, and frees the jobs that nobody is running. */
export async function keepBeating(
  workerId: string,
  heldJobs: () => string[],
  signal: AbortSignal,
): Promise<void> {
  let client: pg.Client | undefined;
  let beats = 0;
  while (!signal.aborted) {
    try {
      if (!client) {
        client = await connect(process.env.DATABASE_URL, workerId);
        await listenForStrain(client);
      }
      await client.query(
        "INSERT INTO worker_heartbeat VALUES ($1, now()) ON CONFLICT (id) DO UPDATE SET beat_at = now()",
        [workerId],
      );
      // After an outage, the other workers get a few beats in which to come back.
      if (++beats > 3) {
        const [dead] = (await client.query<{ ids: string[] }>(RELEASE_DEAD)).rows;
        if (dead) log.warn({ workers: dead.ids }, "released the jobs of dead workers");
        await client.query(RELEASE_OWN, [workerId, heldJobs()]);
      }
    } catch (error) {
      if (beats > 0) log.warn({ error: (error as Error).message }, "heartbeat failed");
      await client?.end();
      client = undefined;
      beats = 0;
    }
    await sleep(BEAT_MS, undefined, { signal }).catch(() => undefined);
  }
  await client?.query("DELETE FROM worker_heartbeat WHERE id = $1", [workerId]).catch(() => undefined);
  await client?.end();
}

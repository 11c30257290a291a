import { pool } from "@/lib/server/platform/db/client";
import { jobHandlers } from "@/lib/server/runtime/tables/job-handlers";

const TAKE = `
  DELETE FROM graphile_worker._private_jobs WHERE id = (
    SELECT id FROM graphile_worker._private_jobs WHERE locked_by IS NULL AND ($1 OR run_at <= now())
    ORDER BY priority, run_at, id LIMIT 1 FOR UPDATE SKIP LOCKED
  )
  RETURNING payload, (SELECT identifier FROM graphile_worker._private_tasks WHERE id = task_id) AS name`;

/**
 * Runs the queued jobs in this process, one at a time, until none is due; with `early`, those set for
 * later too. A job's failure is thrown, not retried.
 */
export async function runJobs({ early = false, signal = new AbortController().signal } = {}): Promise<void> {
  for (;;) {
    const [job] = (await pool().query<{ name: string; payload: unknown }>(TAKE, [early])).rows;
    if (!job) return;
    const handler = jobHandlers.find(({ name }) => name === job.name);
    if (!handler) throw new Error(`No handler is registered for the job ${job.name}.`);
    await handler.run(job.payload, signal);
  }
}

/**
 * Runs `call` as if its process died once a task had dealt with more than `done` items. The step that would
 * pass that mark fails as it does when the connection is lost, and so leaves the task and its job behind.
 */
export async function cutOffAfter(done: number, call: () => Promise<unknown>): Promise<void> {
  await pool().query(`
    CREATE FUNCTION cut_off() RETURNS trigger LANGUAGE plpgsql AS
      $$ BEGIN RAISE 'connection terminated'; END $$;
    CREATE TRIGGER cut_off BEFORE UPDATE ON task FOR EACH ROW WHEN (OLD.done > ${done}) EXECUTE FUNCTION cut_off()`);
  const answered = await call().then(
    () => true,
    () => false,
  );
  await pool().query("DROP FUNCTION cut_off CASCADE");
  if (answered) throw new Error("The work ended before it could be cut off.");
}

import { once } from "node:events";
import { afterEach, beforeEach, expect, it } from "vitest";
import { z } from "zod";
import { getHealth } from "@/lib/api/system";
import { db, pool, transaction } from "@/lib/server/platform/db/client";
import { connect } from "@/lib/server/platform/db/connect";
import { anonymous } from "@/test/api";
import { useFreshDatabase } from "@/test/database";
import { handleJob, queueJob, type JobOptions } from "./job";
import { startWorker, type Worker } from "./start-worker";

const NOTE = { name: "note", payload: z.string() };
const queue = (text: string, options?: JobOptions) => transaction((tx) => queueJob(tx, NOTE, text, options));
const jobs = async () =>
  (await pool().query("SELECT attempts, locked_by, run_at <= now() AS due FROM graphile_worker.jobs")).rows;

let worker: Worker | undefined;
let done: string[];

function start(
  before: (text: string, signal: AbortSignal) => Promise<unknown> = async () => undefined,
): void {
  worker = startWorker([
    handleJob(NOTE, async (text, signal) => void (await before(text, signal), done.push(text))),
  ]);
}

async function stop(): Promise<void> {
  await worker?.stop();
  worker = undefined;
}

async function untilStopped(signal: AbortSignal): Promise<void> {
  await once(signal, "abort");
  signal.throwIfAborted();
}

/** Leaves the queue as a worker does that took the waiting jobs a while ago. */
async function lockAllAs(workerId: string): Promise<void> {
  for (const table of ["_private_jobs", "_private_job_queues"]) {
    await pool().query(
      `UPDATE graphile_worker.${table} SET locked_by = $1, locked_at = now() - interval '1 minute' WHERE locked_by IS NULL`,
      [workerId],
    );
  }
}

beforeEach(async () => {
  done = [];
  await useFreshDatabase();
});
afterEach(stop);

it("is what makes Galley healthy", async () => {
  await expect(anonymous(getHealth)).rejects.toMatchObject({
    status: 503,
    message: expect.stringMatching(/No worker/),
  });
  start();
  await expect.poll(() => anonymous(getHealth)).toMatchObject({ workers: 1 });
  await stop();
  await expect(anonymous(getHealth)).rejects.toMatchObject({ status: 503 });
});

it("runs short jobs beside long ones, and leaves the long ones ready when it stops", async () => {
  for (const text of ["long", "long", "long", "short"]) await queue(text);
  start(async (text, signal) => text === "long" && untilStopped(signal));
  await expect.poll(() => done).toEqual(["short"]);
  await expect.poll(jobs).toMatchObject(Array(3).fill({ locked_by: expect.any(String) }));
  await stop();
  expect(await jobs()).toEqual(Array(3).fill({ attempts: 0, locked_by: null, due: true }));
});

it("takes over the jobs and queues of a dead worker, but not those of one that is only busy", async () => {
  await queue("busy's", { queue: "a" });
  await lockAllAs("busy");
  await queue("dead's", { queue: "b" });
  await lockAllAs("dead");
  const beatAt = new Date(Date.now() - 5000);
  await db().workerHeartbeat.createMany({
    data: [
      { id: "busy", beatAt },
      { id: "dead", beatAt },
    ],
  });
  const busy = await connect(process.env.DATABASE_URL, "busy");

  start();
  await expect.poll(() => done).toEqual(["dead's"]);
  await expect.poll(jobs).toMatchObject([{ locked_by: "busy" }]);
  await busy.end();
  await expect.poll(() => done).toEqual(["dead's", "busy's"]);
});

it("frees a job that is locked in its own name but that it is not running", async () => {
  start();
  await expect.poll(() => db().workerHeartbeat.count()).toBe(1);
  await queue("forgotten", { queue: "a", runAt: new Date(Date.now() + 3_600_000) });
  await lockAllAs((await db().workerHeartbeat.findFirstOrThrow()).id);
  await pool().query("UPDATE graphile_worker._private_jobs SET run_at = now()");
  await expect.poll(() => done).toEqual(["forgotten"]);
});

it("runs a job again at once when it loses its connection, without using up an attempt", async () => {
  const seen: unknown[] = [];
  await queue("cut off");
  start(async () => {
    if (seen.push(await jobs()) === 1) await db().$executeRaw`SELECT pg_terminate_backend(pg_backend_pid())`;
  });
  await expect.poll(() => done).toEqual(["cut off"]);
  expect(seen).toMatchObject([[{ attempts: 1 }], [{ attempts: 1 }]]);
});

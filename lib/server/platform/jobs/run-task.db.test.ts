import { beforeEach, expect, it, vi } from "vitest";
import { z } from "zod";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { Refusal } from "@/lib/server/platform/base/errors";
import { db } from "@/lib/server/platform/db/client";
import { useFreshDatabase } from "@/test/database";
import { cutOffAfter } from "@/test/jobs";
import { handleTask } from "./finish-task";
import { runTask } from "./run-task";
import { startWorker } from "./start-worker";

beforeEach(useFreshDatabase);

/** Counts to five, and writes an audit row at each step. */
function counting(atStep = async (_count: number) => {}) {
  const type = {
    name: "count",
    state: z.number(),
    result: z.string(),
    makeStep: () => async (tx, count) => {
      await recordAudit(tx, null, { action: "test.count", summary: String(count) });
      await atStep(count);
      return count === 5 ? { result: "five" } : { state: count + 1, done: count, total: 5 };
    },
    abandon: vi.fn(async () => {}),
  } satisfies Parameters<typeof handleTask<number, string>>[0];
  const begin = async () => ({ state: 1, done: 0, total: 5 });
  return { type, run: () => runTask(type, { key: "k", batchId: undefined, label: "Counting", begin }) };
}

const counted = async () =>
  (await db().audit.findMany({ where: { action: "test.count" }, orderBy: { id: "asc" } }))
    .map(({ summary }) => summary)
    .join("");

it("answers with no worker running, and leaves no job behind", async () => {
  expect(await counting().run()).toBe("five");
  expect(await counted()).toBe("12345");
  expect(await db().$queryRaw`SELECT id FROM graphile_worker.jobs`).toEqual([]);
});

it("takes each step once when its job runs twice, at once and afterwards", async () => {
  const { type, run } = counting();
  await cutOffAfter(1, run);
  expect(await counted()).toBe("12");
  const runJob = () => handleTask(type).run({ taskId: 1 }, new AbortController().signal);
  await Promise.all([runJob(), runJob()]);
  await runJob();
  expect(await counted()).toBe("12345");
});

it("hands long work to a worker, and gives the caller the worker's refusal", async () => {
  const held = () => db().$queryRaw`SELECT id FROM graphile_worker.jobs WHERE locked_by IS NOT NULL`;
  const inCaller = counting(() => vi.waitFor(async () => expect(await held()).toHaveLength(1), 15_000));
  const inWorker = counting(async () => {
    throw new Refusal("conflict", "Not today.");
  });
  const worker = startWorker([handleTask(inWorker.type)]);
  try {
    await expect(inCaller.run()).rejects.toMatchObject({ status: 409, message: "Not today." });
  } finally {
    await worker.stop();
  }
  expect(await counted()).toBe("1");
  expect(inWorker.type.abandon).toHaveBeenCalledOnce();
});

it("tries a failed step again, and gives up on one that keeps failing", async () => {
  const failing = [2, 2, 4, 4, 4];
  const { type, run } = counting(async (count) => {
    if (failing[0] === count) throw new Error(`Step ${failing.shift()} failed.`);
  });
  await expect(run()).rejects.toThrow(/failed several times/);
  expect(await counted()).toBe("123");
  expect(type.abandon).toHaveBeenCalledOnce();
});

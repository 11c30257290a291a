import { beforeEach, expect, test } from "vitest";
import { changeTarget } from "@/lib/api/targets";
import { db } from "@/lib/server/platform/db/client";
import { admin, story } from "@/test/archive";
import { useFreshDatabase } from "@/test/database";
import { runJobs } from "@/test/jobs";
import type { Visit } from "@/test/loopback";
import type { Mischief } from "@/test/mock-grafly";
import { askPush, IMPATIENT, liveTarget, problemsOf, push, pushOf, signedBatchOf } from "@/test/pushing";

beforeEach(useFreshDatabase);

/** Misbehaves at the first send of the document `id`. */
function once(id: string, act: (visit: Visit, land: () => object) => unknown): Mischief {
  let done = false;
  return (visit, document, land) => {
    if (done || document?.id !== id) return;
    act(visit, land);
    return (done = true);
  };
}

const loseReply = ({ response }: Visit, land: () => object) => [land(), response.destroy()];
const drop = ({ response }: Visit) => response.destroy();

test.each<[string, Parameters<typeof once>[1], number]>([
  ["a lost reply", loseReply, 1],
  ["a dropped request", drop, 2],
  ["a 500 after storing", ({ reply }, land) => [land(), reply(500)], 1],
  ["a 503 before storing", ({ reply }) => reply(503), 2],
  ["a 408", ({ reply }) => reply(408), 2],
  ["a 200 that is not JSON", ({ reply }, land) => [land(), reply(200, "<html>")], 1],
  ["a request that is never answered", () => undefined, 2],
  ["a 303 after storing", ({ reply }, land) => [land(), reply(303, "", { location: "/done" })], 1],
])("%s leaves one article", async (_, act, sends) => {
  const grafly = await liveTarget(once("a", act), IMPATIENT);
  expect(await push(await signedBatchOf([story("a")]), { prove: false })).toMatchObject({
    delivered: 1,
    failed: 0,
  });
  expect(grafly.articles).toHaveLength(1);
  expect(grafly.posts()).toHaveLength(sends);
  expect(await db().delivery.findMany()).toMatchObject([
    { graflyId: grafly.articles[0]!.id, sendingDigest: null },
  ]);
});

test.each<[string, (visit: Visit) => unknown, { timeoutSeconds?: number; graceSeconds: number }]>([
  ["the grace after a time-out", () => undefined, { timeoutSeconds: 0.5, graceSeconds: 0.5 }],
  ["the whole grace after a 500", ({ reply }) => reply(500), { graceSeconds: 1 }],
  ["the time-out after a dropped connection", drop, { timeoutSeconds: 1, graceSeconds: 0 }],
  ["the time-out after a 504", ({ reply }) => reply(504), { timeoutSeconds: 1, graceSeconds: 0 }],
])("an article that appears late is not doubled: Galley waits out %s", async (_, act, assumptions) => {
  let appearsAt = Infinity;
  const unseen: (() => unknown)[] = [];
  const lose = once("a", (visit, land) => [unseen.push(land), act(visit)]);
  // No timer lands it, so a busy machine cannot make it later than is meant.
  const grafly = await liveTarget((visit, document, land) => {
    if (document || Date.now() >= appearsAt) unseen.pop()?.();
    return lose(visit, document, land);
  }, assumptions);
  const id = await signedBatchOf([story("a")]);
  await askPush(id, { prove: false });
  appearsAt = Date.now() + 1000;
  await runJobs();
  expect(await pushOf(id)).toMatchObject({ delivered: 1 });
  expect(grafly.articles).toHaveLength(1);
});

test("no request is made before Retry-After has passed, even by the next worker", async () => {
  let allowedAt = 0;
  const worker = new AbortController();
  const grafly = await liveTarget(
    once("a", ({ reply }) => {
      allowedAt = Date.now() + 2000;
      reply(429, {}, { "retry-after": "2" });
      worker.abort(new Error("stopping"));
    }),
  );
  const id = await signedBatchOf([story("a"), story("b")]);
  await askPush(id, { concurrency: 1 });
  await expect(runJobs({ signal: worker.signal })).rejects.toThrow("stopping");

  const times: number[] = [];
  grafly.mischief = () => void times.push(Date.now());
  expect(await push(id)).toMatchObject({ delivered: 2 });
  expect(Math.min(...times)).toBeGreaterThanOrEqual(allowedAt);
});

test("a worker that loses its hold on the ledger stops, and the next doubles nothing", async () => {
  const grafly = await liveTarget(once("a3", (_, land) => land()));
  const id = await signedBatchOf(Array.from({ length: 30 }, (_, n) => story(`a${n}`)));
  await askPush(id, { concurrency: 1 });
  const running = runJobs().catch((error: unknown) => error);
  await expect.poll(() => grafly.received.length).toBe(4);
  await db().$executeRaw`
    SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity
    WHERE datname = current_database() AND application_name = 'galley ledger'`;
  expect(await running).toBeInstanceOf(Error);
  expect(grafly.received).toHaveLength(4);
  expect(await pushOf(id)).toMatchObject({
    status: "running",
    reason: expect.stringContaining("will try again"),
  });

  await admin(changeTarget, {
    params: { id: grafly.targetId },
    body: { assumptions: { ...IMPATIENT, graceSeconds: 0 } },
  });
  expect(await push(id)).toMatchObject({ status: "finished", delivered: 30 });
  expect(grafly.articles).toHaveLength(30);
});

test("a target that ignores the filter pauses the push rather than lose an article", async () => {
  const dropOnce = once("b", drop);
  const grafly = await liveTarget((visit, document, land) => {
    visit.url.searchParams.delete("external_id");
    return dropOnce(visit, document, land);
  });
  const paused = await push(await signedBatchOf([story("a"), story("b")]), { concurrency: 1 });
  expect(paused).toMatchObject({
    status: "paused",
    delivered: 1,
    reason: expect.stringContaining("ignores"),
  });
  expect(grafly.ids()).toEqual(["a"]);
});

test("a target that keeps another external id pauses the push rather than double an article", async () => {
  const grafly = await liveTarget(once("b", loseReply), IMPATIENT);
  grafly.externalId = "legacy_id";
  const paused = await push(await signedBatchOf([story("a"), story("b")]), { concurrency: 1 });
  expect(paused).toMatchObject({ status: "paused", reason: expect.stringContaining("does not find") });
  expect(grafly.ids()).toEqual(["a", "b"]);
});

test("by legacy id, an article that has none stays unsure until a lead names it", async () => {
  const [a, b] = [once("a", loseReply), once("b", drop)];
  const grafly = await liveTarget((...visit) => a(...visit) ?? b(...visit), { externalId: "legacy_id" });
  grafly.externalId = "legacy_id";
  const id = await signedBatchOf([story("a"), { ...story("b"), legacy_id: undefined }]);
  expect(await push(id)).toMatchObject({ delivered: 1, failed: 1 });
  await push(id, { resend: "changed" });
  expect(await problemsOf(id)).toMatchObject([{ articleId: "b", kind: "unsure" }]);
  expect(grafly.ids()).toEqual(["a"]);

  await push(id, { resend: ["b"] });
  expect(await pushOf(id)).toMatchObject({ already: 1, delivered: 1, failed: 0 });
});

test("looking first adopts what another import sent, and doubts what differs", async () => {
  const grafly = await liveTarget();
  grafly.articles.push(
    { id: "1", externalId: "a", title: "The ferry returns" },
    { id: "2", externalId: "b", title: "Something else" },
  );
  const id = await signedBatchOf([story("a"), story("b"), story("c")]);
  expect(await push(id, { lookFirst: true })).toMatchObject({ already: 1, delivered: 1, failed: 1 });
  await push(id);
  expect(grafly.ids()).toEqual(["c"]);
});

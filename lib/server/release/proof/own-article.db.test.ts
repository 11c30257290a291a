import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { beforeEach, describe, expect, onTestFinished, test } from "vitest";
import * as api from "@/lib/api/proof";
import { cancelPush, pausePush } from "@/lib/api/push";
import { reopenBatch } from "@/lib/api/signing";
import { changeTarget } from "@/lib/api/targets";
import { db } from "@/lib/server/platform/db/client";
import { backUp } from "@/lib/server/runtime/backup/back-up";
import { restore } from "@/lib/server/runtime/backup/restore";
import { admin, batchOf, decide, lead, picture, rowOf, sign, story } from "@/test/archive";
import { useFreshDatabase } from "@/test/database";
import { edit } from "@/test/desk";
import { runJobs } from "@/test/jobs";
import type { Visit } from "@/test/loopback";
import { mockGrafly, type Mischief } from "@/test/mock-grafly";
import { askPush, liveTarget, problemsOf, proofOf, push, pushOf, signedBatchOf } from "@/test/pushing";

beforeEach(useFreshDatabase);

const QUICK = { timeoutSeconds: 1 };
const hidden = (id: string) => ({ ...story(id, { title: `Hidden ${id}` }), hidden: true });

/** Answers the first send of each of these documents with a 503, after `act`. */
function failOnce(ids: string[], act?: (land: () => object, visit: Visit) => unknown): Mischief {
  const left = new Set(ids);
  return (visit, document, land) => {
    if (!document || !left.delete(document.id)) return;
    act?.(land, visit);
    visit.reply(503);
    return true;
  };
}

const redirectsOf = async (id: string) =>
  (await lead(api.downloadRedirects, { params: { id }, query: {} })).text();

async function prove(id: string) {
  await lead(api.startProof, { params: { id }, body: {} });
  await runJobs();
  return proofOf(id);
}

describe("something else under our id", () => {
  test.each([
    ["another title", { title: "Something else" }],
    ["a gallery with our title", { title: "The ferry returns", type: "gallery" }],
  ])("%s is unsure, until a lead says that ours is not there", async (_, stranger) => {
    const grafly = await liveTarget(failOnce(["a"]), QUICK);
    grafly.articles.push({ id: "stranger", externalId: "a", ...stranger });
    const id = await signedBatchOf([story("a")]);
    await push(id);
    expect(await problemsOf(id)).toMatchObject([{ kind: "unsure" }]);
    expect(await redirectsOf(id)).not.toContain("stranger");
    expect(await lead(api.lookUpUnsure, { params: { id }, query: { articleId: "a" } })).toEqual({
      externalId: "a",
      candidates: [{ graflyId: "stranger", title: stranger.title, isPost: !("type" in stranger) }],
    });

    // The stranger must not hide the outcome of the next failure either.
    grafly.mischief = failOnce(["a"]);
    await lead(api.resendUnsure, { params: { id }, body: {} });
    await runJobs();
    expect(grafly.ids()).toEqual(["a"]);
    expect(await proofOf(id)).toMatchObject({ arrived: 1, duplicated: 0 });
    expect(await db().delivery.findMany()).toMatchObject([{ copies: 1, graflyId: grafly.articles[1]!.id }]);
  });

  test("a lead can say that it is ours, but cannot give it another article's id", async () => {
    const grafly = await liveTarget(
      failOnce(["a"], (land) => [land(), (grafly.articles[0]!.title = "Retitled")]),
    );
    const id = await signedBatchOf([story("a"), story("b")]);
    await push(id, { concurrency: 1, prove: false });
    const confirm = (graflyId: string) =>
      lead(api.confirmUnsure, { params: { id }, body: { articleId: "a", graflyId } });
    await expect(confirm(grafly.articles[1]!.id)).rejects.toThrow(/belongs to the article b/);
    await confirm(grafly.articles[0]!.id);
    await expect(confirm("again")).rejects.toThrow(/not unsure/);

    expect(await batchOf(id)).toMatchObject({ status: "pushed", counts: { pushed: 2, failed: 0 } });
    expect(await redirectsOf(id)).toContain(grafly.articles[0]!.id);
    await push(id);
    expect(grafly.ids()).toEqual(["a", "b"]);
  });

  test("a read-back does not take a stranger for a lost article", async () => {
    const grafly = await liveTarget();
    const id = await signedBatchOf([story("a"), story("b")]);
    await push(id, { concurrency: 1 });
    grafly.articles[0] = { id: "stranger", externalId: "a", title: "Something else" };
    expect(await prove(id)).toMatchObject({ arrived: 1, missing: 1, different: 0 });
    expect(await redirectsOf(id)).not.toContain("stranger");
  });

  test("an earlier version is recognised by the title that it had", async () => {
    const grafly = await liveTarget(
      failOnce(["a"], (land) => [land(), (grafly.apiKey = "another")]),
      QUICK,
    );
    const { apiKey } = grafly;
    const id = await signedBatchOf([story("a")]);
    expect(await push(id)).toMatchObject({ status: "paused" });
    grafly.apiKey = apiKey;
    await lead(cancelPush, { params: { id } });
    await lead(reopenBatch, { params: { id }, body: {} });
    await edit((await rowOf(id, "a")).id, { path: "/content/title" }, { html: "The ferry is back" });
    await decide(id, "approve");
    await sign(id, true);
    expect(await push(id)).toMatchObject({ changed: 1, failed: 0 });
    expect(grafly.ids()).toEqual(["a"]);
  });
});

describe("a redirect", () => {
  test.each([301, 302, 307])("%i after storing doubles nothing", async (status) => {
    const grafly = await liveTarget(({ reply }, document, land) => {
      if (document) return [land(), reply(status, "", { location: "/done" })].length > 0;
    });
    expect(await push(await signedBatchOf([story("a"), story("b")]))).toMatchObject({ delivered: 2 });
    expect(grafly.articles).toHaveLength(2);
  });

  test("that stores nothing pauses the push, and the address can then be corrected", async () => {
    const wrong = await liveTarget(({ reply }, document) => {
      if (document) return [reply(302, "", { location: "/login" })].length > 0;
    }, QUICK);
    const id = await signedBatchOf([story("a")]);
    expect(await push(id)).toMatchObject({ status: "paused", reason: expect.stringContaining("/login") });
    const right = await mockGrafly();
    await admin(changeTarget, {
      params: { id: wrong.targetId },
      body: { url: right.origin, apiKey: right.apiKey },
    });
    expect(await push(id)).toMatchObject({ delivered: 1 });
    expect(right.ids()).toEqual(["a"]);
  });
});

test("an address cannot change under a push that is running or has begun to deliver", async () => {
  const grafly = await liveTarget(
    (_, document) => void (document?.id === "a" && (grafly.apiKey = "another")),
  );
  const id = await signedBatchOf([story("a"), story("b")]);
  const body = { url: (await mockGrafly()).origin, apiKey: "key" };
  const move = () => admin(changeTarget, { params: { id: grafly.targetId }, body });
  await askPush(id, { concurrency: 1 });
  await expect(move()).rejects.toThrow(/cannot change during the push/);
  await runJobs();
  await lead(pausePush, { params: { id } });
  expect(await pushOf(id)).toMatchObject({ status: "paused", delivered: 1 });
  await expect(move()).rejects.toMatchObject({ status: 409 });
  await lead(cancelPush, { params: { id } });
  expect(await move()).toMatchObject({ url: body.url });
});

describe("a target that shows nothing", () => {
  const blind: Mischief = ({ url, reply }, document) => {
    if (document || (!url.searchParams.has("external_id") && !/article\/./.test(url.pathname))) return;
    reply(url.search ? 200 : 404, { articles: [], total: 0 });
    return true;
  };

  test("has no missing articles: read-back does not work", async () => {
    const grafly = await liveTarget(blind);
    const id = await signedBatchOf([story("a"), story("b")]);
    await push(id);
    expect(await proofOf(id)).toMatchObject({
      status: "failed",
      missing: 0,
      reason: expect.stringMatching(/does not work/),
    });
    await expect(lead(api.resendMissing, { params: { id }, body: {} })).rejects.toMatchObject({
      status: 409,
    });
    expect(await lead(api.getAccount, { params: { id }, query: {} })).toMatchObject({ delivered: 2 });
    expect(grafly.articles).toHaveLength(2);
  });

  test("does not get the very first article twice", async () => {
    const stores = failOnce(["a"], (land) => land());
    const grafly = await liveTarget((...visit) => blind(...visit) ?? stores(...visit));
    const id = await signedBatchOf([story("a")]);
    await push(id);
    expect(await problemsOf(id)).toMatchObject([{ kind: "unsure" }]);
    expect(grafly.articles).toHaveLength(1);
  });
});

test("a lost batch is missing if another can be read back, and is sent again with its objects", async () => {
  const grafly = await liveTarget(undefined, QUICK);
  await push(await signedBatchOf([story("a", { hero: "p", media: [picture("p")] })]));
  const id = await signedBatchOf([story("b", { hero: "p" })]);
  await push(id);
  expect(grafly.received[1]!.objects?.media).toBeUndefined();
  grafly.articles.pop();
  expect(await prove(id)).toMatchObject({ status: "finished", missing: 1 });
  await lead(api.resendMissing, { params: { id }, body: {} });
  await runJobs();
  expect(grafly.received[2]).toMatchObject({ id: "b", objects: { media: [{ id: "p" }] } });
});

describe("a hidden article in doubt", () => {
  test("is unsure where the list leaves hidden ones out, though read-back finds those by id", async () => {
    const grafly = await liveTarget(failOnce(["c"], (land) => land()));
    grafly.listsHidden = false;
    const id = await signedBatchOf([story("a"), hidden("b"), hidden("c")]);
    await push(id, { concurrency: 1 });
    expect(await problemsOf(id)).toMatchObject([{ articleId: "c", kind: "unsure" }]);
    expect(await proofOf(id)).toMatchObject({ articles: 2, arrived: 2 });
    expect(grafly.ids()).toEqual(["a", "b", "c"]);
  });

  test("is unsure until another hidden one has been read back, and is then sent again", async () => {
    const grafly = await liveTarget(failOnce(["b"]), QUICK);
    const id = await signedBatchOf([story("a"), hidden("b")]);
    expect(await push(id)).toMatchObject({ delivered: 1, failed: 1 });
    await push(await signedBatchOf([hidden("c")]));
    expect(await push(id)).toMatchObject({ delivered: 1, failed: 0 });
    expect(grafly.ids()).toEqual(["a", "c", "b"]);
  });
});

test("a send that arrives long after it was given up is reported by a later read-back", async () => {
  let arrive = () => ({});
  const grafly = await liveTarget(failOnce(["a"], (land) => (arrive = land)));
  const id = await signedBatchOf([story("a"), story("b")]);
  await push(id);
  expect(await proofOf(id)).toMatchObject({ arrived: 2, duplicated: 0 });
  arrive();
  await db().doubtedSend.updateMany({ data: { dueAt: new Date(0) } });
  await runJobs({ early: true });
  expect(await proofOf(id)).toMatchObject({ arrived: 1, duplicated: 1 });
  expect(await db().audit.count({ where: { action: "proof.double" } })).toBe(1);
  expect(await db().doubtedSend.count()).toBe(0);
  expect(grafly.articles).toHaveLength(3);
});

test("after a restore, no batch that was pushed since the backup is sent twice", async () => {
  const folder = mkdtempSync(path.join(tmpdir(), "galley-restore-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [url, file] = [process.env.DATABASE_URL!, path.join(folder, "backup")];
  const grafly = await liveTarget();
  const first = await signedBatchOf([story("a")]);
  await backUp(url, file);
  await push(first);
  await push(await signedBatchOf([story("b")]));

  await restore(url, file, { replace: true });
  expect(await push(first)).toMatchObject({ already: 1, delivered: 0 });
  expect(await push(await signedBatchOf([story("b"), story("c")]))).toMatchObject({
    already: 1,
    delivered: 1,
  });
  expect(grafly.ids()).toEqual(["a", "b", "c"]);
});

import { createHash } from "node:crypto";
import { beforeEach, expect, it } from "vitest";
import { withdrawBatch } from "@/lib/api/batches";
import { applySafeFixes, undoFix } from "@/lib/api/fixes";
import { getAccount } from "@/lib/api/proof";
import { getSignOff, reopenBatch, signBatch, takeBackArticle } from "@/lib/api/signing";
import { uploadAndRead } from "@/test/api";
import { batchOf, decide, exportedOf, lead, picture, rowOf, sign, story } from "@/test/archive";
import { useFreshDatabase } from "@/test/database";
import { editTitle } from "@/test/editing";
import { runJobs } from "@/test/jobs";
import { askPush, liveTarget, proofOf, push, signedBatchOf } from "@/test/pushing";

beforeEach(useFreshDatabase);

const signPart = (id: string) =>
  lead(signBatch, { params: { id }, body: { partial: true, acceptOpenGaps: true } });
const exportedIds = async (id: string) => (await exportedOf(id)).map((document) => document.id);
const takeBack = async (batch: string, id: string) =>
  lead(takeBackArticle, { params: { id: (await rowOf(batch, id)).id }, body: { reason: "Wrong picture" } });
const conflict = { status: 409 };

async function exportDigest(batch: string, signature: number) {
  const reply = await lead.fetch(`/api/v1/batches/${batch}/export?signature=${signature}`);
  return createHash("sha256")
    .update(await reply.text())
    .digest("hex");
}

it("sends two parts and then the rest, each article once, and each signature has its own export", async () => {
  const grafly = await liveTarget();
  const shared = { hero: "p", media: [picture("p")] };
  const stub = { id: "s", objects: { media: [picture("q")] } };
  const id = await uploadAndRead([
    story("a", { hero: "p" }),
    story("b", { hero: "p" }),
    story("c", shared),
    stub,
  ]);
  await expect(signPart(id)).rejects.toThrow("No approved article");

  await decide(id, "approve", ["a"]);
  const first = await signPart(id);
  expect(first).toMatchObject({ status: "in_review", partial: true, objects: 1 });
  expect(first.statement).toMatchObject({
    sent: { articles: 1, stubs: 0 },
    part: { later: { articles: 2, stubs: 1 } },
  });
  expect(await push(id)).toMatchObject({ documents: 1, delivered: 1 });
  expect(await batchOf(id)).toMatchObject({
    status: "in_review",
    signed: false,
    counts: { signed: 1, pushed: 1 },
  });

  await decide(id, "approve", ["b"]);
  const second = await signPart(id);
  await decide(id, "approve");
  const last = await signPart(id);
  expect(last).toMatchObject({
    status: "approved",
    partial: false,
    statement: { sent: { articles: 1, stubs: 1 } },
  });
  expect(await push(id)).toMatchObject({ documents: 4, already: 1, delivered: 3 });
  expect(grafly.ids().sort()).toEqual(["a", "b", "c", "s"]);
  expect(await proofOf(id)).toMatchObject({ articles: 3, arrived: 3 });
  expect(await batchOf(id)).toMatchObject({
    status: "pushed",
    signatures: 3,
    counts: { approved: 3, pushed: 4, approvedVia: { bulk: 3 } },
  });
  expect(await lead(getAccount, { params: { id }, query: {} })).toMatchObject({ delivered: 4, waiting: 0 });

  for (const { id: signature, digest } of [first, second, last])
    expect(await exportDigest(id, signature)).toBe(digest);
  const whole = await exportedOf(id);
  expect(whole.map((document) => [document.id, document.objects?.media.length])).toEqual([
    ["a", 1],
    ["b", undefined],
    ["c", undefined],
    ["s", 1],
  ]);
  expect(
    (await lead(getSignOff, { params: { id } })).signatures.map(({ statement }) => statement.part?.number),
  ).toEqual([1, 2, 3]);
});

it("freezes the signed part while the rest is edited and fixed", async () => {
  const text = "Sa\u00c3\u00bade p\u00c3\u00bablica e educa\u00c3\u00a7\u00c3\u00a3o";
  const id = await uploadAndRead([story("a", { text }), story("b", { text })]);
  const { fixId } = await editTitle((await rowOf(id, "a")).id, "Redacted");
  await decide(id, "approve", ["a"]);
  await signPart(id);
  const before = await rowOf(id, "a");

  await expect(editTitle(before.id, "Changed")).rejects.toThrow("frozen");
  await expect(lead(undoFix, { params: { id: fixId! } })).rejects.toThrow("is signed");
  await editTitle((await rowOf(id, "b")).id, "Changed");
  await lead(applySafeFixes, { body: { batch: id } });
  await runJobs();
  expect(await rowOf(id, "a")).toEqual(before);
  expect(await rowOf(id, "b")).toMatchObject({ signed: false, title: "Changed", warnings: 0 });
  expect(before).toMatchObject({ signed: true, state: "approved", warnings: 1 });
});

it("leaves an article for later while a sub-article of it, however deep, is not approved", async () => {
  const id = await uploadAndRead([
    story("top", { embeds: ["mid"] }),
    story("mid", { embeds: ["low"] }),
    story("low"),
    story("x"),
  ]);
  await decide(id, "approve", ["top", "mid", "x"]);
  expect((await signPart(id)).statement.part?.later).toMatchObject({ articles: 3, awaitSubArticles: 2 });
  await decide(id, "approve");
  await sign(id);
  expect(await exportedIds(id)).toEqual(["x", "low", "mid", "top"]);
});

it("adds a newly signed part to the open push", async () => {
  const grafly = await liveTarget();
  const id = await uploadAndRead([story("a"), story("b")]);
  await decide(id, "approve", ["a"]);
  await signPart(id);
  await askPush(id);
  await expect(lead(reopenBatch, { params: { id }, body: {} })).rejects.toMatchObject(conflict);
  await decide(id, "approve");
  expect((await sign(id)).status).toBe("pushing");
  expect(await push(id)).toMatchObject({ status: "finished", delivered: 2 });
  expect(grafly.ids().sort()).toEqual(["a", "b"]);
  expect((await batchOf(id)).status).toBe("pushed");
});

it.each([reopenBatch, withdrawBatch])("ends every part on $path", async (endpoint) => {
  const id = await uploadAndRead([story("a"), story("b")]);
  await decide(id, "approve", ["a"]);
  const { id: signature, digest } = await signPart(id);
  await lead(endpoint, { params: { id }, body: {} });
  expect(await batchOf(id)).toMatchObject({ signatures: 0, counts: { signed: 0 } });
  await expect(askPush(id)).rejects.toMatchObject(conflict);
  expect(await exportDigest(id, signature)).toBe(digest);
});

it("takes one article back with those that embed it, and sends its corrected version later", async () => {
  const grafly = await liveTarget();
  const id = await signedBatchOf([story("a"), story("b"), story("top", { embeds: ["b"] })]);
  const { signature } = await lead(getSignOff, { params: { id } });
  expect(await takeBack(id, "b")).toEqual({ embedders: 1 });
  expect(await batchOf(id)).toMatchObject({
    status: "in_review",
    counts: { signed: 1, pending: 1, approved: 2 },
  });
  expect(await exportedIds(id)).toEqual(["a"]);
  expect(await exportDigest(id, signature!.id)).toBe(signature!.digest);

  await push(id);
  expect(grafly.ids()).toEqual(["a"]);
  await expect(takeBack(id, "a")).rejects.toThrow("It is live on Live");
  await expect(takeBack(id, "b")).rejects.toThrow("Only a signed article");

  await editTitle((await rowOf(id, "b")).id, "Corrected");
  await decide(id, "approve");
  await sign(id);
  expect(await push(id)).toMatchObject({ documents: 3, delivered: 2 });
  expect(grafly.ids()).toEqual(["a", "b", "top"]);
  expect((await exportedOf(id))[1].content.title).toBe("Corrected");
});

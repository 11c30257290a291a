import { beforeEach, expect, it } from "vitest";
import { getAccount } from "@/lib/api/proof";
import { getSignOff, reopenBatch, takeBackArticle } from "@/lib/api/signing";
import { db } from "@/lib/server/platform/db/client";
import { uploadAndRead } from "@/test/api";
import { batchOf, decide, exportedOf, lead, picture, rowOf, story } from "@/test/archive";
import { useFreshDatabase } from "@/test/database";
import { editTitle } from "@/test/editing";
import { liveTarget, planOf, problemsOf, push, signedBatchOf } from "@/test/pushing";

beforeEach(useFreshDatabase);

const by = (id: string, name: string) => story(id, { byline: "w", authors: [{ id: "w", name }] });
const accountOf = (id: string) => lead(getAccount, { params: { id }, query: {} });
const csvOf = async (id: string, name: string) =>
  (await lead.fetch(`/api/v1/batches/${id}/${name}.csv`)).text();

it("an exclusion in a later batch stops the signed one, and every record says so", async () => {
  const grafly = await liveTarget();
  const documents = [story("a", { hero: "p", media: [picture("p")] }), story("b")];
  const first = await signedBatchOf(documents);
  await decide(await uploadAndRead([...documents, story("c")]), "exclude", ["a"]);

  const stopped = {
    count: 1,
    examples: [{ detail: expect.stringContaining("excluded it after it was signed") }],
  };
  expect(await planOf(first)).toMatchObject({ create: { articles: 1, media: 0 }, withheld: stopped });
  expect((await lead(getSignOff, { params: { id: first } })).stoppedSince).toMatchObject(stopped);
  expect((await exportedOf(first)).map(({ id }) => id)).toEqual(["b"]);
  expect(await push(first, { resend: ["a"] })).toMatchObject({ delivered: 1, withheld: 1, remaining: 0 });
  expect(grafly.ids()).toEqual(["b"]);
  expect(await batchOf(first)).toMatchObject({
    status: "pushed",
    counts: { approved: 1, excluded: 1, withheld: 1 },
  });
  expect(await accountOf(first)).toMatchObject({ delivered: 1, excluded: 1, waiting: 0 });
});

it.each(["exclude", "take back"])(
  "a push under way does not send what a person stops meanwhile: %s",
  async (how) => {
    const documents = ["a", "b", "c"].map((id) => story(id));
    const id = await signedBatchOf(documents);
    const later = await uploadAndRead([...documents, story("d")]);
    const { id: documentId } = await rowOf(id, "c");
    const stop = () =>
      how === "exclude"
        ? decide(later, "exclude", ["c"])
        : lead(takeBackArticle, { params: { id: documentId }, body: {} });
    const grafly = await liveTarget((visit, document, land) => {
      if (document?.id !== "a") return;
      void stop().then(() => visit.reply(200, land()));
      return true;
    });
    // At this pace only the next article has an intent in the ledger, so the third is not in doubt.
    const ended = await push(id, { concurrency: 1, rate: 1, prove: false });
    expect(grafly.ids()).toEqual(["a", "b"]);
    expect(ended).toMatchObject({ delivered: 2, remaining: 0, documents: how === "exclude" ? 3 : 2 });
    expect((await rowOf(id, "c")).live).toEqual([]);
  },
);

it("an article in doubt cannot be taken back", async () => {
  const { targetId } = await liveTarget();
  const id = await signedBatchOf([story("a")]);
  await db().delivery.create({ data: { targetId, key: "article:a", copies: 0, sendingDigest: "sent" } });
  const row = await rowOf(id, "a");
  expect(row.live).toMatchObject([{ confirmed: false }]);
  await expect(lead(takeBackArticle, { params: { id: row.id }, body: {} })).rejects.toThrow(
    "may have reached Live",
  );
});

it("an edit of a later revision stops the version that was signed before it", async () => {
  const grafly = await liveTarget();
  const first = await signedBatchOf([story("a", { title: "Ann Lee speaks" })]);
  const second = await uploadAndRead([story("a", { title: "Ann Lee speaks" }), story("b")]);
  await editTitle((await rowOf(second, "a")).id, "A witness speaks");
  expect(await push(first)).toMatchObject({ withheld: 1 });
  expect(grafly.ids()).toEqual([]);
});

it("a corrected author changes no article, and the plan says that the correction will not arrive", async () => {
  const grafly = await liveTarget();
  await push(await signedBatchOf([by("a", "Desk")]));
  const second = await signedBatchOf([by("a", "News desk")]);
  expect(await planOf(second)).toMatchObject({
    changed: { count: 0 },
    changedObjects: { count: 1 },
    outdatedObjects: 0,
  });
  expect(await push(second, { resend: "changed" })).toMatchObject({ already: 1, changed: 0, delivered: 0 });
  expect(grafly.ids()).toEqual(["a"]);
});

it("the plan names an object that was corrected after signing, and the later signature sends it corrected", async () => {
  const grafly = await liveTarget();
  const first = await signedBatchOf([by("a", "Desk"), story("b", { byline: "w" })]);
  const second = await signedBatchOf([by("a", "News desk")]);
  expect(await planOf(first)).toMatchObject({
    outdatedObjects: 1,
    changedObjects: {
      examples: [{ title: "News desk", detail: expect.stringContaining("without the correction") }],
    },
  });
  await push(second);
  expect((await planOf(first)).changedObjects.count).toBe(0);
  await push(first);
  expect(grafly.received.flatMap(({ objects }) => objects?.authors ?? [])).toMatchObject([
    { name: "News desk" },
  ]);
});

it("an older version never follows a newer one, even on a lead's word", async () => {
  const grafly = await liveTarget();
  const first = await signedBatchOf([story("a", { title: "Old" })]);
  await push(await signedBatchOf([story("a", { title: "New" })]));
  for (const resend of ["changed" as const, ["a"]]) await push(first, { resend });
  expect(grafly.articles.map(({ title }) => title)).toEqual(["New"]);
  expect(await problemsOf(first)).toMatchObject([{ kind: "withheld" }]);
  expect(await accountOf(first)).toMatchObject({ superseded: 1, changed: 0 });
});

it("an article stays live in lists and records after it is reopened, excluded and superseded", async () => {
  const grafly = await liveTarget();
  const id = await signedBatchOf([story("a")]);
  await push(id);
  const { live } = await rowOf(id, "a");
  const graflyId = grafly.articles[0]!.id;
  expect(live).toMatchObject([
    { targetName: "Live", graflyId, confirmed: true, since: expect.stringMatching(/Z$/) },
  ]);

  await lead(reopenBatch, { params: { id }, body: {} });
  await decide(id, "exclude", ["a"]);
  const later = await uploadAndRead([story("a", { title: "Corrected" })]);
  for (const batch of [id, later]) {
    expect((await rowOf(batch, "a")).live).toEqual(live);
    expect(await accountOf(batch)).toMatchObject({ delivered: 1, excluded: 0 });
    expect(await csvOf(batch, "account")).toMatch(
      new RegExp(`"${graflyId}",".*","Live","${live[0]!.since}"`),
    );
  }
  expect(await csvOf(id, "redirects")).toContain(graflyId);
});

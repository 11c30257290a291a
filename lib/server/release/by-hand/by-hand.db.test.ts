import { beforeEach, expect, it } from "vitest";
import { listByHand, tickByHand } from "@/lib/api/by-hand";
import { undoFix } from "@/lib/api/fixes";
import { getAccount } from "@/lib/api/proof";
import { reopenBatch } from "@/lib/api/signing";
import { emptySandbox } from "@/lib/api/targets";
import { uploadAndRead } from "@/test/api";
import { admin, decide, editor, lead, picture, rowOf, story } from "@/test/archive";
import { useFreshDatabase } from "@/test/database";
import { editPart, editTitle } from "@/test/editing";
import { liveTarget, push, signedBatchOf } from "@/test/pushing";

beforeEach(useFreshDatabase);

const itemsOf = async (show: "open" | "done" = "open") =>
  (await editor(listByHand, { query: { show } })).items;
const tick = (id: number, done = true) => editor(tickByHand, { params: { id }, body: { done } });
const by = (name: string) =>
  story("a", { byline: "w", authors: [{ id: "w", name }], hero: "p", media: [picture("p")] });

async function deliveredAndReopened(documents: object[]) {
  const id = await signedBatchOf(documents);
  await push(id);
  await lead(reopenBatch, { params: { id }, body: {} });
  return id;
}

it("lists takedowns first, then corrections to articles, authors and media, with ids and both versions", async () => {
  const grafly = await liveTarget();
  await push(await signedBatchOf([by("Desk"), story("b"), story("c")]));
  expect(await itemsOf()).toEqual([]);

  const later = await uploadAndRead([
    by("News desk"),
    story("b", { title: "=Ferry" }),
    story("c"),
    story("new"),
  ]);
  await editPart((await rowOf(later, "a")).id, { medium: "media.image:p" }, { title: "The quay" });
  expect((await decide(later, "exclude", ["c", "new"])).message).toContain(
    "keeps its copy of 1 delivered article",
  );
  const idOf = (id: string) => grafly.articles.find(({ externalId }) => externalId === id)!.id;
  expect(await itemsOf()).toMatchObject([
    { kind: "takedown", sourceId: "c", graflyId: idOf("c"), reason: expect.stringContaining("excluded it") },
    {
      kind: "article",
      graflyId: idOf("b"),
      unapproved: true,
      differences: [{ field: "Title", after: "=Ferry" }],
    },
    { kind: "author", sourceId: "w", differences: [{ field: "Name", before: "Desk", after: "News desk" }] },
    { kind: "medium", sourceId: "p", differences: [{ before: "Picture p", after: "The quay" }] },
  ]);
  expect(await lead(getAccount, { params: { id: later }, query: {} })).toMatchObject({
    delivered: 2,
    changed: 1,
    excluded: 1,
  });

  const csv = await (await editor.fetch("/api/v1/by-hand.csv")).text();
  expect(csv.trim().split("\r\n")).toHaveLength(5);
  expect(csv).toContain(
    `"b","${idOf("b")}","'=Ferry","Title","The ferry returns","'=Ferry","Not approved yet"`,
  );
});

it("starts the next correction from the one that was done, and drops one that is undone first", async () => {
  await liveTarget();
  const { id } = await rowOf(await deliveredAndReopened([story("a", { title: "One" })]), "a");
  await editTitle(id, "Two");
  const [outdated] = await itemsOf();
  await editTitle(id, "Three");
  const [item] = await itemsOf();
  await expect(tick(outdated!.id)).rejects.toThrow("has changed");
  await tick(item!.id);
  expect(await itemsOf()).toEqual([]);
  expect(await itemsOf("done")).toMatchObject([
    { doneByName: expect.any(String), differences: [{ before: "One", after: "Three" }] },
  ]);

  const { fixId } = await editTitle(id, "Four");
  expect(await itemsOf()).toMatchObject([{ differences: [{ before: "Three", after: "Four" }] }]);
  await editor(undoFix, { params: { id: fixId! } });
  expect(await itemsOf()).toEqual([]);
  await tick(item!.id, false);
  expect(await itemsOf()).toMatchObject([{ id: item!.id, doneAt: null }]);
});

it("knows which version of an author arrived with a send that was in doubt", async () => {
  const grafly = await liveTarget((visit, document, land) => {
    if (document) land();
    visit.reply(document ? 500 : 400, {});
    return true;
  });
  expect(await push(await signedBatchOf([by("Desk")]), { prove: false })).toMatchObject({ failed: 1 });
  grafly.mischief = undefined;
  await push(await signedBatchOf([by("News desk")]));
  expect(grafly.ids()).toEqual(["a"]);
  expect(await itemsOf()).toMatchObject([
    { kind: "author", differences: [{ before: "Desk", after: "News desk" }] },
  ]);
});

it("asks to put back an article that was taken down, once its exclusion is lifted", async () => {
  await liveTarget();
  const id = await deliveredAndReopened([story("a")]);
  await decide(id, "exclude", ["a"]);
  await tick((await itemsOf())[0]!.id);
  expect(await itemsOf()).toEqual([]);
  await decide(id, "approve", ["a"]);
  expect(await itemsOf()).toMatchObject([{ kind: "put_back" }]);
});

it("lists a correction that was made before the older version went out, and forgets it with the sandbox", async () => {
  const first = await signedBatchOf([
    story("a", { title: "Old", byline: "w", authors: [{ id: "w", name: "Desk" }] }),
  ]);
  await uploadAndRead([story("a", { title: "New", byline: "w", authors: [{ id: "w", name: "News desk" }] })]);
  expect(await itemsOf()).toEqual([]);
  await push(first);
  expect((await itemsOf()).map(({ kind }) => kind)).toEqual(["article", "author"]);
  await admin(emptySandbox, { params: { id: "sandbox" } });
  expect(await itemsOf()).toEqual([]);
});

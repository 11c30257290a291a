import { beforeEach, expect, it } from "vitest";
import { applyAdvice } from "@/lib/api/advice";
import { uploadBatch, withdrawBatch } from "@/lib/api/batches";
import { applyFix, undoFix } from "@/lib/api/fixes";
import { keepOneCopy, listSameStories } from "@/lib/api/same-story";
import { ingestBatch } from "@/lib/server/archive/ingest/ingest-batch";
import { uploadAndRead } from "@/test/api";
import {
  batchOf,
  causesOf,
  decide,
  developer,
  editor,
  exportedOf,
  idsOf,
  rowOf,
  sign,
  story,
} from "@/test/archive";
import { bytesOf } from "@/test/client";
import { runJobs } from "@/test/jobs";
import { useFreshDatabase } from "@/test/database";

beforeEach(useFreshDatabase);

const DAY = 86_400;
const report = (n: number, ...blocks: string[]) => ({
  ...story(`r${n}`, { published: 1300000000 + n * DAY }),
  content: {
    title: `Tide report ${n}`,
    body: [`The tide stood at ${n} feet.`, ...blocks].map((html) => ({ type: "paragraph", html })),
  },
});
const reports = (from: number, count: number, ...blocks: string[]) =>
  Array.from({ length: count }, (_, n) => report(from + n, ...blocks));

const LIFEBOAT = "The lifeboat was launched twice on Sunday, and both crews came home.";

it("counts as re-checking until it has run, and the advice leaves its question to a person", async () => {
  const upload = bytesOf(reports(0, 12, "END PAGE CONTENT"));
  const { id } = await developer(uploadBatch, { query: { name: "tides" } }, upload);
  await ingestBatch(id, new AbortController().signal);
  expect(await batchOf(id)).toMatchObject({ status: "in_review", rechecking: 12 });
  await runJobs();
  await developer(applyAdvice, { body: { batch: id } });
  await runJobs({ early: true });
  expect(await batchOf(id)).toMatchObject({ rechecking: 0 });
  expect(await causesOf(id)).toMatchObject([
    { level: "warning", title: "Many articles repeat “END PAGE CONTENT”", documents: 12 },
  ]);
});

it("finds an ending across batches, and a saved removal reaches the next one", async () => {
  const first = await uploadAndRead(reports(0, 6, "Share this with a friend."));
  expect(await causesOf()).toEqual([]);
  await uploadAndRead(reports(6, 6, "Share this with a friend."));
  const [cause] = await causesOf();
  expect(cause).toMatchObject({ documents: 12 });
  await editor(applyFix, { body: { cause: cause!.key, kind: "remove-passage", save: true } });

  const later = await uploadAndRead([report(20, "It was calm. <em>Share this with a friend.</em>")]);
  expect(await causesOf()).toEqual([]);
  for (const batch of [first, later]) await decide(batch, "approve").then(() => sign(batch));
  expect((await exportedOf(first))[0].content.body).toHaveLength(1);
  expect((await exportedOf(later))[0].content.body[1].html).toBe("It was calm.");
});

it("lets a person keep a passage, without lapsing an approval, and ask again", async () => {
  const batch = await uploadAndRead(reports(0, 12, "Printed by permission of the harbour board."));
  await decide(batch, "approve");
  const { fixId } = await editor(applyFix, { body: { cause: (await causesOf())[0]!.key, kind: "accept" } });
  expect(await causesOf()).toEqual([]);
  expect((await batchOf(batch)).counts.approved).toBe(12);
  await editor(undoFix, { params: { id: fixId! } });
  expect(await causesOf()).toHaveLength(1);
});

it("leaves subheadings, section breaks and a sentence that a few articles share", async () => {
  const plain = Array.from({ length: 30 }, (_, n) =>
    report(
      n,
      "<h3>What the harbour master says</h3>",
      "* * *",
      "Background",
      n < 5 ? LIFEBOAT : `Fog ${n}.`,
      `Wind ${n}.`,
    ),
  );
  expect(await causesOf(await uploadAndRead(plain))).toEqual([]);
});

it("asks which copy of a story to keep, across batches", async () => {
  const one = await uploadAndRead([
    story("a", { text: LIFEBOAT }),
    story("other", { title: "Else", text: LIFEBOAT }),
  ]);
  const two = await uploadAndRead([
    story("b", { text: `<p>${LIFEBOAT}</p>` }),
    story("c", { text: LIFEBOAT }),
  ]);
  expect(await idsOf({ cause: "same-story" })).toEqual(["b", "c"]);
  const { stories } = await editor(listSameStories, { query: { batch: two } });
  expect(stories.map(({ copies }) => copies.map(({ articleId }) => articleId))).toEqual([["a", "b", "c"]]);

  expect(await editor(keepOneCopy, { body: { keep: "last" } })).toMatchObject({ excluded: 2 });
  expect(await idsOf({ state: "excluded" })).toEqual(["a", "b"]);
  expect(await rowOf(two, "c")).toMatchObject({ warnings: 0 });
  expect(await editor(keepOneCopy, { body: { keep: "first" } })).toMatchObject({ excluded: 0 });
  expect((await rowOf(one, "other")).warnings).toBe(0);
});

it("keeps the copy that is already signed, and forgets one that was withdrawn", async () => {
  const one = await uploadAndRead([story("a", { text: LIFEBOAT })]);
  await decide(one, "approve").then(() => sign(one));
  const two = await uploadAndRead([story("b", { text: LIFEBOAT })]);
  await editor(keepOneCopy, { body: { keep: "last" } });
  expect(await idsOf({ state: "excluded" })).toEqual(["b"]);
  await developer(withdrawBatch, { params: { id: one } });
  await runJobs();
  expect(await causesOf(two)).toEqual([]);
});

it("notices a batch that is dated on the day of its export, and not a newsroom's own day", async () => {
  const dated = (prefix: string, time: (n: number) => object) =>
    Array.from({ length: 24 }, (_, n) => ({ ...story(`${prefix}${n}`), metadata: time(n) }));
  const midnight = 19_000 * DAY;
  expect(
    await causesOf(await uploadAndRead(dated("day", (n) => ({ published: midnight + n * 3000 })))),
  ).toEqual([]);

  const batch = await uploadAndRead(
    dated("old", (n) => ({ published: 1700000000 + n, created: 1e9 + n * DAY })),
  );
  const [cause] = await causesOf(batch);
  expect(cause).toMatchObject({ key: "export-date:2023-11-14", level: "warning", documents: 24 });
  await editor(applyFix, { body: { cause: cause!.key, kind: "use-created" } });
  expect((await rowOf(batch, "old0")).publishedAt).toBe("2001-09-09T01:46:40.000Z");
});

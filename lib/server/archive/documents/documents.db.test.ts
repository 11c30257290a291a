import { beforeAll, expect, it } from "vitest";
import { addComment, getQueuePlace, removeComment } from "@/lib/api/desk";
import { countDocuments, listDocuments, type DocumentFilter } from "@/lib/api/documents";
import { applySafeFixes, undoFix } from "@/lib/api/fixes";
import { appearanceSetting } from "@/lib/server/archive/appearance/appearance-setting";
import { db } from "@/lib/server/platform/db/client";
import { SEGMENT_IDS } from "@/lib/server/archive/search/id-set";
import { uploadAndRead } from "@/test/api";
import { causesOf, decide, developer, editor, idsOf, rowOf, story } from "@/test/archive";
import { runJobs } from "@/test/jobs";

let batch: string;
let large: string;

beforeAll(async () => {
  batch = await uploadAndRead([
    story("votes", {
      title: "Eleições em <em>Évora</em>",
      byline: "desk",
      authors: [{ id: "desk", name: "City desk" }],
    }),
    story("night", { text: "Sirens at 311 Quay Street.", published: Date.UTC(2016, 6, 31, 23, 30) / 1000 }),
    story("311", { hero: "gone", legacyId: "L/7?x" }),
    story("garbled", { text: "A manifestaÃ§Ã£o acabou. 東京の天気" }),
    { id: "stub" },
  ]);
  await decide(batch, "approve", ["votes"]);
  large = await uploadAndRead(Array.from({ length: 1100 }, (_, n) => story(`n${n}`, { text: "Tides." })));
}, 120_000);

it.each<[DocumentFilter, string[]]>([
  [{ q: "ELEICOES evora" }, ["votes"]],
  [{ q: "elei" }, ["votes"]],
  [{ q: "sirens" }, ["night"]],
  [{ q: "311" }, ["night", "311"]],
  [{ q: "l/7?X" }, ["311"]],
  [{ q: "東京" }, ["garbled"]],
  [{ q: "'; -- %" }, []],
  [{ state: "approved" }, ["votes"]],
  [{ state: "pending" }, ["night", "311", "garbled"]],
  [{ state: "blocked" }, ["311"]],
  [{ kind: "stub" }, ["stub"]],
  [{ author: "author:desk" }, ["votes"]],
  [{ year: 2016 }, ["night"]],
  [{ assignee: "me" }, []],
])("filters by %j", async (filter, expected) => {
  const { documents, total } = await editor(listDocuments, { query: { batch, ...filter } });
  expect(documents.map(({ articleId }) => articleId)).toEqual(expected);
  expect(total).toBe(expected.length);
});

it("filters by cause, and shows the byline and what was found", async () => {
  const [error] = await causesOf(batch);
  expect(await editor(listDocuments, { query: { cause: error!.key } })).toMatchObject({
    total: 1,
    documents: [{ articleId: "311", errors: 1, warnings: 0 }],
  });
  expect(await rowOf(batch, "votes")).toMatchObject({ title: "Eleições em Évora", byline: "City desk" });
});

it("takes days in the site's time zone", async () => {
  const august = { from: "2016-08-01", to: "2016-08-01" };
  const appearance = await appearanceSetting.read(db());
  await appearanceSetting.write(db(), { ...appearance, timeZone: "UTC" });
  expect(await idsOf(august)).toEqual([]);
  await appearanceSetting.write(db(), { ...appearance, timeZone: "Europe/Lisbon" });
  expect(await idsOf(august)).toEqual(["night"]);
});

it("finds the words that a fix brings and not those that it takes away, until it is undone", async () => {
  const found = async () => [await idsOf({ q: "manifestacao acabou" }), await idsOf({ q: "manifestaa" })];
  expect(await found()).toEqual([[], ["garbled"]]);
  const { fixId } = await developer(applySafeFixes, { body: { batch } });
  await runJobs();
  expect(await found()).toEqual([["garbled"], []]);
  await developer(undoFix, { params: { id: fixId! } });
  await runJobs();
  expect(await found()).toEqual([[], ["garbled"]]);
});

it("lists a byline in the article's order", async () => {
  const authors = ["zoe", "abe", "mia"].map((id) => ({ id, name: id.toUpperCase() }));
  const metadata = { published: 1431003600, authors: authors.map(({ id }) => ({ id })) };
  const id = await uploadAndRead([{ ...story("joint", { authors }), metadata }]);
  expect(await rowOf(id, "joint")).toMatchObject({ byline: "ZOE, ABE, MIA" });
});

it.each([{}, { q: "tides" }])("pages forwards and backwards through %j without a gap", async (filter) => {
  const page = (cursor: object) =>
    editor(listDocuments, { query: { batch: large, ...filter, limit: 400, ...cursor } });
  const first = await page({});
  const second = await page({ after: first.next });
  const third = await page({ after: second.next });
  expect([first, second, third].flatMap(({ documents }) => documents.map(({ line }) => line))).toEqual(
    Array.from({ length: 1100 }, (_, n) => n + 1),
  );
  expect([first.previous, third.next]).toEqual([null, null]);
  expect(await page({ before: third.previous })).toEqual(second);
  expect(await page({ before: second.previous })).toEqual(first);
  expect(await editor(countDocuments, { query: { batch: large, ...filter } })).toEqual({
    total: 1100,
    blocked: 0,
    live: 0,
  });
});

it("sorts by date and title either way, pages through ties and undated articles, and orders the queue so", async () => {
  const days = { c: 3, undated: null, a: 1, b: 3, alsoUndated: null };
  const titles = ["“Zebra”", "éclair", "Apple", "Łódź", "eclair"];
  const id = await uploadAndRead(
    Object.entries(days).map(([name, day], n) => ({
      ...story(name, { title: titles[n], text: "Sortable." }),
      metadata: day ? { published: Date.UTC(2015, 0, day) / 1000 } : {},
    })),
  );
  const published = ["undated", "alsoUndated", "a", "c", "b"];
  const title = ["a", "undated", "alsoUndated", "b", "c"];
  const orders = { published, title, "-published": published.toReversed(), "-title": title.toReversed() };
  for (const [sort, expected] of Object.entries(orders) as [DocumentFilter["sort"], string[]][]) {
    for (const filter of [
      { batch: id, sort },
      { q: "sortable", sort },
    ]) {
      const page = (cursor: object) => editor(listDocuments, { query: { ...filter, limit: 2, ...cursor } });
      const first = await page({});
      const second = await page({ after: first.next });
      const third = await page({ after: second.next });
      const rows = [first, second, third].flatMap(({ documents }) => documents);
      expect(rows.map(({ articleId }) => articleId)).toEqual(expected);
      expect([third.total, third.next]).toEqual([5, null]);
      expect([await page({ before: second.previous }), await page({ before: third.previous })]).toEqual([
        first,
        second,
      ]);
      const place = await editor(getQueuePlace, { params: { id: rows[3]!.id }, query: filter });
      expect(place).toMatchObject({ before: 3, total: 5 });
    }
  }
});

it("filters for comments, also those on an earlier revision", async () => {
  const old = await uploadAndRead([story("talked"), story("quiet")]);
  const comment = await editor(addComment, {
    params: { id: (await rowOf(old, "talked")).id },
    body: { text: "Hm." },
  });
  const id = await uploadAndRead([story("talked", { text: "Again." }), story("quiet")]);
  expect(await idsOf({ comments: "any" })).toEqual(["talked"]);
  expect(await idsOf({ batch: id, comments: "none" })).toEqual(["quiet"]);
  await editor(removeComment, { params: { id: comment.id } });
  expect(await idsOf({ comments: "any" })).toEqual([]);
});

it("gives a position in a long queue exactly where a tally can, and otherwise says that there are more", async () => {
  const first = (await rowOf(large, "n0")).id;
  const positionOf = async (line: number, filter: DocumentFilter) =>
    Object.values(
      await editor(getQueuePlace, { params: { id: first + line - 1 }, query: { batch: large, ...filter } }),
    );
  expect(await positionOf(5, {})).toEqual([4, true, 1100, true]);
  expect(await positionOf(1090, {})).toEqual([1089, true, 1100, true]);
  expect(await positionOf(5, { state: "approved" })).toEqual([0, true, 1, true]);
  expect(await positionOf(5, { q: "tides" })).toEqual([4, true, 1004, false]);
  expect(await positionOf(600, { q: "tides" })).toEqual([599, true, 1100, true]);
  expect(await positionOf(1090, { q: "tides" })).toEqual([1000, false, 1011, false]);
});

it("searches across segments, whether a word's documents are listed or tested one by one", async () => {
  const [count, signed] = [SEGMENT_IDS + 50, [3, 2000, 2001, 2002, 6190, SEGMENT_IDS + 40]];
  const id = await uploadAndRead(
    Array.from({ length: count }, (_, n) => {
      const text = `Lighthouse ${n % 2 ? "odd" : "even"}`;
      return story(`far${n}`, { text, byline: signed.includes(n) ? "desk" : undefined });
    }),
  );
  const total = async (q: string) => (await editor(countDocuments, { query: { q } })).total;
  expect([await total("lighthouse"), await total("lighthouse odd"), await total("odd even")]).toEqual([
    count,
    count / 2,
    0,
  ]);
  expect(await idsOf({ q: `FAR${count - 1}` })).toEqual([`far${count - 1}`]);

  const query = { q: "lighthouse", author: "author:desk" };
  expect(await idsOf(query)).toEqual(signed.map((n) => `far${n}`));
  const wide = { q: "lighthouse", batch: id, state: "pending", limit: 2 } as const;
  const { documents } = await editor(listDocuments, { query: { ...wide, before: 2 ** 30 } });
  expect(documents.map(({ line }) => line)).toEqual([count - 1, count]);
}, 240_000);

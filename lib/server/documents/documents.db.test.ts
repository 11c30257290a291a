import { beforeAll, expect, it } from "vitest";
import { countDocuments, listDocuments, type DocumentFilter } from "@/lib/api/documents";
import { applySafeFixes } from "@/lib/api/fixes";
import { appearanceSetting } from "@/lib/server/appearance/appearance-setting";
import { db } from "@/lib/server/db/client";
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

it("finds the words of a fix once it is applied", async () => {
  expect(await idsOf({ q: "manifestacao" })).toEqual([]);
  await developer(applySafeFixes, { body: { batch } });
  await runJobs();
  expect(await idsOf({ q: "manifestacao" })).toEqual(["garbled"]);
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
  });
});

it("finds words on both sides of every stretch of ids that a search takes", async () => {
  const wanted = [7002, 7003, 43_003, 43_004, 259_004, 259_005, 900_000];
  for (const id of wanted) {
    const moved = await uploadAndRead([story(`far${id}`, { text: "Lighthouse." })]);
    const { id: old } = await rowOf(moved, `far${id}`);
    await db().document.update({ where: { id: old }, data: { id } });
    await db().searchEntry.update({
      where: { documentId: old },
      data: { documentId: id },
      select: { documentId: true },
    });
  }
  for (const cursor of [{}, { before: 920_001 }]) {
    const { documents } = await editor(listDocuments, { query: { q: "lighthouse", ...cursor } });
    expect(documents.map(({ id }) => id)).toEqual(wanted);
  }
});

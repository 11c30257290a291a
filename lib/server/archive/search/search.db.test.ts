import { beforeAll, expect, it } from "vitest";
import { countDocuments, listDocuments } from "@/lib/api/documents";
import { mergeObjects } from "@/lib/api/objects";
import { fold } from "@/lib/core/format/keys";
import { appearanceSetting } from "@/lib/server/archive/appearance/appearance-setting";
import { queueReindexing } from "@/lib/server/archive/stored-checks/queue-indexing";
import { db } from "@/lib/server/platform/db/client";
import { uploadAndRead } from "@/test/api";
import { developer, editor, idsOf, rowOf, story } from "@/test/archive";
import { editTitle } from "@/test/editing";
import { runJobs } from "@/test/jobs";

let batch: string;

const picture = {
  type: "image",
  id: "p",
  title: "Dredger at <b>dawn</b>",
  author_names: ["Quay Pictures"],
  url: "https://img.example.org/2015/IMG_2041%20copy.jpg?w=600",
};

beforeAll(async () => {
  const tagged = story("tagged", { hero: "p" });
  batch = await uploadAndRead([
    story("order", { text: "The bank of the river is <em>not</em> the river&nbsp;bank.", byline: "ana" }),
    story("apart", { title: "Bank of", text: "The river, and a bank of sand by the bank.", byline: "ana2" }),
    story("letters", { text: "Au cœur de Łódź: Stra\u00adße und Fuß\u200bball.", legacyId: "77" }),
    story("east", { text: "東京都の天気は晴れ。วันนี้อากาศดีมาก" }),
    story("kyoto", { text: "京都と東の都。อาหารกาแฟ" }),
    {
      ...story("old"),
      opaque_data: { seo: { url: "https://www.example.org/News/caf%C3%A9/" }, slug: "a-b" },
    },
    {
      ...tagged,
      metadata: { published: 1431003600, taxonomies: [{ type: "tag", id: "t" }] },
      objects: { media: [picture], taxonomies: [{ type: "tag", id: "t", name: "Fisheries policy" }] },
    },
    story("reuses", { hero: "p" }),
  ]);
}, 120_000);

it.each<[string, string[]]>([
  ["river bank", ["order", "apart"]],
  ['"river bank"', ["order"]],
  ["“bank of the river is not”", ["order"]],
  ['"bank of the"', ["order"]],
  ['"the bank of sand"', []],
  ['"bank of" sand', ["apart"]],
  ['"rive"', []],
  ["ri ban", ["order", "apart"]],
  ["coeur lodz strasse fussball", ["letters"]],
  ["東京", ["east"]],
  ["京都", ["east", "kyoto"]],
  ["อากาศ", ["east"]],
  ["dredg", ["tagged", "reuses"]],
  ['"quay pictures"', ["tagged", "reuses"]],
  ["IMG_2041 copy.jpg", ["tagged", "reuses"]],
  ["img_20", ["tagged", "reuses"]],
  [picture.url, ["tagged", "reuses"]],
  ["fisheries", ["tagged"]],
  ["http://example.org/news/café?utm_source=x#top", ["old"]],
  ["www.example.org/News/caf%C3%A9/", ["old"]],
  ["/news/café", ["old"]],
  ["example.net/news/café", []],
])("finds %s", async (q, expected) => {
  expect(await idsOf({ q })).toEqual(expected);
});

it("finds an address that only the link to the original makes", async () => {
  const appearance = await appearanceSetting.read(db());
  const under = async (originalUrlPattern: string, q: string) => {
    await appearanceSetting.write(db(), { ...appearance, originalUrlPattern });
    return idsOf({ q });
  };
  expect(await under("https://example.org/n.php?id={legacy_id}", "example.org/n.php?id=77")).toEqual([
    "letters",
  ]);
  expect(await under("https://example.org/{opaque_data.slug}-{id}", "https://example.org/a-b-old")).toEqual([
    "old",
  ]);
  expect(await idsOf({ q: "https://example.org/a-c-old" })).toEqual([]);
});

it("folds names in SQL as in search, for the library and the order of titles", async () => {
  const name = "Œuvre Łódź Stra\u00adße Ærø Þór Đặng";
  const [row] = await db().$queryRaw<{ folded: string }[]>`SELECT fold_label(${name}) AS folded`;
  expect([row!.folded, fold(name)]).toEqual(Array(2).fill("oeuvre lodz strasse aero thor dang"));
});

it("shows the matching words in context", async () => {
  const shown = async (q: string) =>
    (await editor(listDocuments, { query: { q } })).documents[0]!.matches!.map(
      ({ kind, parts }) =>
        `${kind}: ${parts.map(({ text, marked }) => (marked ? `[${text}]` : text)).join("")}`,
    );
  expect(await shown('"river bank"')).toEqual(["text: The bank of the river is not the [river bank]."]);
  expect(await shown("lodz coe")).toEqual(["text: Au [cœur] de [Łódź]: Stra\u00adße und Fuß\u200bball."]);
  expect(await shown("dawn fish")).toEqual(["caption: Dredger at [dawn]", "taxonomy: [Fisheries] policy"]);
  expect(await shown("/news/café")).toEqual(["address: [/news/café]"]);
});

it("follows a byline that is defined later, then merged, then renamed", async () => {
  const authors = (name: string) => ({
    id: "people",
    objects: {
      authors: [
        { id: "ana", name },
        { id: "ana2", name: "A. Quintela" },
      ],
    },
  });
  expect(await idsOf({ q: "quintela" })).toEqual([]);
  await uploadAndRead([authors("Ana Quintela")]);
  expect(await idsOf({ q: "quintela" })).toEqual(["order", "apart"]);
  expect(await idsOf({ q: '"ana quintela"' })).toEqual(["order"]);

  await developer(mergeObjects, { body: { keys: ["author:ana2"], into: "author:ana" } });
  // Before the index has caught up, and after.
  expect(await idsOf({ q: '"ana quintela"' })).toEqual(["order", "apart"]);
  await runJobs();
  expect(await db().searchStale.count()).toBe(0);
  expect(await idsOf({ q: '"ana quintela"' })).toEqual(["order", "apart"]);

  await uploadAndRead([authors("Ana Varela")]);
  expect([await idsOf({ q: "quintela" }), await idsOf({ q: "varela" })]).toEqual([[], ["order", "apart"]]);
});

it("does not find or show redacted words, at once and when the index has caught up", async () => {
  const id = await uploadAndRead([
    story("witness", { title: "Odile Marsh saw it" }),
    story("other", { title: "Odile Kay" }),
  ]);
  await editTitle((await rowOf(id, "witness")).id, "A neighbour saw it");
  const found = async () => Promise.all(["odile", '"marsh saw"', '"neighbour saw"'].map((q) => idsOf({ q })));
  expect(await found()).toEqual([["other"], [], ["witness"]]);
  await runJobs();
  expect(await found()).toEqual([["other"], [], ["witness"]]);
  // The patch is built again for the next edit, and must keep the first.
  await editTitle((await rowOf(id, "other")).id, "Somebody");
  await runJobs();
  expect(await found()).toEqual([[], [], ["witness"]]);
});

it("says when the index is behind, refuses to act on all matches, and catches up", async () => {
  const many = await uploadAndRead(
    Array.from({ length: 1010 }, (_, n) => story(`n${n}`, { text: "Neap tides." })),
  );
  const first = (await rowOf(many, "n0")).id;
  await queueReindexing(
    db(),
    Array.from({ length: 1005 }, (_, n) => first + n),
  );
  const query = { q: '"neap tides"', batch: many };
  expect(await editor(listDocuments, { query })).toMatchObject({ searchPending: true });
  expect(await editor(listDocuments, { query: { ...query, batch } })).toMatchObject({ searchPending: false });
  await expect(editor(countDocuments, { query })).rejects.toMatchObject({ status: 409 });
  await runJobs();
  expect(await editor(countDocuments, { query })).toMatchObject({ total: 1010 });
  expect(await db().searchSegment.count({ where: { firstId: first } })).toBe(1);
}, 120_000);

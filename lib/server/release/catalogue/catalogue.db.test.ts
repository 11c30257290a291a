import { beforeEach, expect, test } from "vitest";
import {
  createCatalogueItem,
  decideMatch,
  listCatalogueItems,
  listMatches,
  readCatalogue,
} from "@/lib/api/catalogue";
import { fold } from "@/lib/core/format/keys";
import { readPolicy } from "@/lib/server/archive/stored-checks/policy";
import { db } from "@/lib/server/platform/db/client";
import { uploadAndRead } from "@/test/api";
import { causesOf, exportOf, lead, story } from "@/test/archive";
import { useFreshDatabase } from "@/test/database";
import { runJobs } from "@/test/jobs";
import { liveTarget, planOf, push, signedBatchOf } from "@/test/pushing";

beforeEach(useFreshDatabase);

const LISTS = {
  author: {
    authors: [
      { id: "u1", name: "Redacção Norte", role: "" },
      { id: "u2", name: "Agência Sul", role: "" },
    ],
  },
  category: {
    categories: [
      {
        id: "u3",
        name: "País",
        slug: "/pais",
        sub: [{ id: "u4", name: "Política", slug: "/pais/politica", sub: [] }],
      },
    ],
  },
  genre: { genres: [] },
  label: { labels: [{ id: "u5", name: "Exclusivo", css_class: ".exclusivo" }] },
  systemtag: {
    systemtags: [
      { id: "u6", name: "Wide", css: ".wide", context: [{ id: "posts_media", name: "Posts Media" }] },
    ],
  },
  tag: { tags: [] },
  tagtype: { tag_types: [{ id: "t", name: "Lugar" }] },
};

function tagged(
  id: string,
  authors: object[],
  taxonomies: { type: string; id: string; [field: string]: string }[],
) {
  const metadata = { published: 1431003600, taxonomies: taxonomies.map(({ type, id }) => ({ type, id })) };
  return { ...story(id), metadata, objects: { authors, taxonomies } };
}

async function statesOf(id: string) {
  const { matches } = await lead(listMatches, { params: { id }, query: {} });
  return Object.fromEntries(matches.map(({ name, state }) => [name, state]));
}

test("matches go out in the target's spelling, doubts only once confirmed, and choices are remembered", async () => {
  const grafly = await liveTarget();
  grafly.lists = LISTS;
  const params = { id: grafly.targetId };
  await lead(readCatalogue, { params });
  const authors = [
    { id: "1", name: "REDACCAO norte" },
    { id: "2", name: "A. Sul" },
    { id: "3", name: "R. Norte" },
    { id: "4", name: "Nobody" },
  ];
  const taxonomies = [{ type: "category", id: "5", name: "politica", slug: "pol" }];
  const id = await signedBatchOf([tagged("a", authors, taxonomies)]);
  expect(await statesOf(params.id)).toEqual({
    "REDACCAO norte": "matched",
    politica: "matched",
    "A. Sul": "doubtful",
    "R. Norte": "doubtful",
    Nobody: "missing",
  });

  await lead(decideMatch, { params, body: { key: "author:2", choice: "match", itemId: "u2" } });
  await expect(
    lead(decideMatch, { params, body: { key: "author:3", choice: "match", itemId: "u3" } }),
  ).rejects.toThrow(/no such author/);
  await lead(readCatalogue, { params });
  expect(await planOf(id)).toMatchObject({
    respelt: { count: 3 },
    doubtful: { count: 1 },
    create: { authors: 2 },
  });
  expect((await planOf(id, "sandbox")).respelt.count).toBe(0);

  await push(id);
  const { objects } = grafly.received[0]!;
  expect(Object.fromEntries(objects!.authors!.map(({ id, name }) => [id, name]))).toEqual({
    1: "Redacção Norte",
    2: "Agência Sul",
    3: "R. Norte",
    4: "Nobody",
  });
  expect(objects!.taxonomies).toEqual([
    { type: "category", id: "5", name: "Política", slug: "pais/politica" },
  ]);
  expect(await exportOf(id)).toContain("REDACCAO norte");

  await lead(decideMatch, { params, body: { key: "author:1", choice: "own" } });
  grafly.lists = { ...LISTS, author: { authors: LISTS.author.authors.slice(0, 1) } };
  await lead(readCatalogue, { params });
  expect(await statesOf(params.id)).toMatchObject({ "REDACCAO norte": "own", "A. Sul": "missing" });
  await lead(decideMatch, { params, body: { key: "author:1", choice: "forget" } });
  expect(await statesOf(params.id)).toMatchObject({ "REDACCAO norte": "matched" });
});

test("the tag types and contexts feed the gap rules, and a sandbox does not take them back", async () => {
  const grafly = await liveTarget();
  grafly.lists = LISTS;
  const id = await uploadAndRead([
    tagged("a", [], [{ type: "tag", id: "t", name: "Porto", subtype: "Lugar" }]),
  ]);
  const gaps = async () => (await causesOf(id)).filter(({ level }) => level === "gap");
  expect(await gaps()).toHaveLength(1);

  const params = { id: grafly.targetId };
  expect(await lead(readCatalogue, { params })).toEqual({ items: 7, profileChanged: true });
  await runJobs();
  expect(await gaps()).toHaveLength(0);
  expect((await lead(readCatalogue, { params })).profileChanged).toBe(false);
  await lead(readCatalogue, { params: { id: "sandbox" } });
  expect((await readPolicy(db())).profile).toMatchObject({
    tagTypes: ["Lugar"],
    systemTagContexts: ["posts_media"],
    namedContexts: [{ id: "posts_media", name: "Posts Media" }],
  });
});

test("half a catalogue is not stored", async () => {
  const grafly = await liveTarget();
  grafly.lists = { ...LISTS, tag: { unexpected: [] } };
  await expect(lead(readCatalogue, { params: { id: grafly.targetId } })).rejects.toMatchObject({
    status: 502,
  });
  expect(await db().catalogueItem.count()).toBe(0);
});

test("a missing item is created through the documented calls, once", async () => {
  const taxonomies = ["category", "genre", "label", "system_tag", "tag"].map((type) => ({
    type,
    id: "x",
    name: `A ${type}`,
  }));
  await uploadAndRead([
    tagged("a", [{ id: "w", name: "Desk" }], [...taxonomies, { type: "category", id: "y", name: "Below" }]),
  ]);
  const params = { id: "sandbox" };
  await lead(readCatalogue, { params });
  const create = (key: string, placement = {}) =>
    lead(createCatalogueItem, { params, body: { key, ...placement } });

  const [first, second] = await Promise.all([create("author:w"), create("author:w")]);
  expect(second).toEqual(first);
  expect((await lead(listCatalogueItems, { params, query: { kind: "author" } })).items).toHaveLength(1);

  const parent = (await create("taxonomy.category:x")).id;
  expect(await create("taxonomy.category:y", { parent })).toMatchObject({
    parent: "A category",
    slug: "/below",
  });
  await create("taxonomy.genre:x");
  await create("taxonomy.label:x");
  await expect(create("taxonomy.system_tag:x")).rejects.toThrow(/context/);
  expect(await create("taxonomy.system_tag:x", { context: "posts_media" })).toMatchObject({
    contexts: ["posts_media"],
    contextNames: ["Posts Media"],
  });
  await expect(create("taxonomy.tag:x")).rejects.toThrow(/no call/);
  expect((await lead(listMatches, { params, query: {} })).states).toMatchObject({ matched: 6, missing: 1 });
});

test("a context is shown by its name, and sent by its id", async () => {
  const grafly = await liveTarget();
  grafly.lists = LISTS;
  await uploadAndRead([tagged("a", [], [{ type: "system_tag", id: "s", name: "Narrow" }])]);
  const params = { id: grafly.targetId };
  await lead(readCatalogue, { params });
  expect(await lead(listMatches, { params, query: {} })).toMatchObject({
    contexts: ["posts_media"],
    namedContexts: [{ id: "posts_media", name: "Posts Media" }],
  });
  const body = { key: "taxonomy.system_tag:s", context: "Posts Media" };
  // The mock stores nothing, so only the request is of interest.
  await expect(lead(createCatalogueItem, { params, body })).rejects.toMatchObject({ status: 502 });
  expect(JSON.parse(grafly.posts()[0]!.body)).toMatchObject({ name: "Narrow", context: "posts_media" });
});

test("the library folds names as matching does", async () => {
  for (const name of ["Conceição", "Việt", "Αθήνα", "ёлка", "เสื้อ", "バン", "ﾊﾟﾝ", "दिन"]) {
    const [row] = await db().$queryRaw<{ folded: string }[]>`SELECT fold_label(${name}) AS folded`;
    // Postgres changes the case of other scripts only in some locales.
    expect(row!.folded.normalize("NFC").toLowerCase()).toBe(fold(name));
  }
});

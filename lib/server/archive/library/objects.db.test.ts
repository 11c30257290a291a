import { beforeEach, expect, it } from "vitest";
import type { Input } from "@/lib/api/endpoint";
import {
  getObject,
  listDuplicates,
  listObjects,
  mergeObjects,
  previewMerge,
  unmergeObject,
} from "@/lib/api/objects";
import { uploadAndRead } from "@/test/api";
import { decide, editor, exportedOf, idsOf, picture, rowOf, rowsOf, sign, story } from "@/test/archive";
import { useFreshDatabase } from "@/test/database";
import { edit } from "@/test/desk";
import { runJobs } from "@/test/jobs";

beforeEach(useFreshDatabase);

type Query = Input<typeof listObjects>["query"];

async function labels(query: Query): Promise<string[]> {
  const { objects, next } = await editor(listObjects, { query: { limit: 2, ...query } });
  return [...objects.map(({ label }) => label), ...(next ? await labels({ ...query, after: next }) : [])];
}

const NAMES = ["Zé Ninguém", "Inês Sá", "ines sa", "Álvaro O’Neill", "Ольга Иванова"];
const archive = () =>
  uploadAndRead([
    {
      id: "stub",
      objects: {
        authors: NAMES.map((name, index) => ({ id: `${index}`, name })),
        media: [picture("b"), picture("a"), { ...picture("v"), type: "video", title: "A <b>bênção</b>" }],
        taxonomies: [
          { type: "tag", id: "1", name: "Mar" },
          { type: "category", id: "1", name: "Mar" },
        ],
      },
    },
    story("one", { byline: "1" }),
    story("two", { byline: "2" }),
  ]);
const merge = (keys: string[], into: string) => editor(mergeObjects, { body: { keys, into } });

it("pages through each group, names by the alphabet whatever their accents", async () => {
  await archive();
  expect(await labels({ group: "authors" })).toEqual([3, 1, 2, 0, 4].map((index) => NAMES[index]));
  expect(await labels({ group: "media" })).toEqual(["Picture a", "Picture b", "A bênção"]);
  expect(await labels({ group: "taxonomies", type: "tag" })).toEqual(["Mar"]);
  await expect(labels({ group: "media", after: "nonsense" })).rejects.toMatchObject({ status: 400 });
});

it("searches the starts of words and whole ids, ignoring case and accents", async () => {
  await archive();
  expect(await labels({ group: "authors", q: "SÁ in" })).toEqual(["Inês Sá", "ines sa"]);
  expect(await labels({ group: "authors", q: "o'neill" })).toEqual(["Álvaro O’Neill"]);
  expect(await labels({ group: "authors", q: "ольга" })).toEqual(["Ольга Иванова"]);
  expect(await labels({ group: "media", q: "bencao" })).toEqual(["A bênção"]);
  expect(await labels({ group: "media", q: "v" })).toEqual(["A bênção"]);
  await edit((await rowsOf({ kind: "stub" }))[0]!.id, { medium: "media.image:a" }, { title: "Renamed" });
  await runJobs();
  expect(await labels({ group: "media", q: "renam" })).toEqual(["Renamed"]);
  for (const q of ["%", "' & | \\ :*"]) expect(await labels({ group: "authors", q })).toEqual([]);
});

it("merges duplicates after counting, sends only the survivor, and can take it back", async () => {
  const batch = await archive();
  await decide(batch, "approve");
  const duplicates = async (group: "authors" | "taxonomies") =>
    (await editor(listDuplicates, { query: { group } })).sets;
  expect(await duplicates("authors")).toMatchObject([[{ key: "author:1" }, { key: "author:2" }]]);
  expect(await duplicates("taxonomies")).toEqual([]);

  // The stub counts: it carries the duplicate.
  const body = { keys: ["author:2"], into: "author:1" };
  expect(await editor(previewMerge, { body })).toEqual({ articles: 2, approved: 1, signed: 0 });
  await editor(mergeObjects, { body });
  expect(await duplicates("authors")).toEqual([]);
  expect(await idsOf({ author: "author:1" })).toEqual(["one", "two"]);
  expect((await rowOf(batch, "two")).lapseReason).toContain("merged “ines sa” into “Inês Sá”");
  expect((await editor(getObject, { query: { key: "author:2" } })).mergedInto?.key).toBe("author:1");
  expect((await editor(getObject, { query: { key: "author:1" } })).absorbed).toMatchObject([
    { key: "author:2" },
  ]);

  await editor(unmergeObject, { body: { key: "author:2" } });
  expect(await rowOf(batch, "two")).toMatchObject({ state: "approved", byline: "ines sa" });
  expect(await duplicates("authors")).toHaveLength(1);

  await editor(mergeObjects, { body });
  await decide(batch, "approve");
  await sign(batch);
  expect(JSON.stringify(await exportedOf(batch))).not.toContain("ines sa");
});

it("suggests media of one type that share an address, until they are merged or corrected", async () => {
  const [quay, pier] = ["https://media.example.org/quay.jpg", "https://media.example.org/pier.jpg"];
  const stub = (secondPier: string) => ({
    id: "stub",
    objects: {
      media: [
        picture("a", quay),
        { ...picture("b", quay), description: "\0 \ud800 C:\\users" },
        { ...picture("c", quay), type: "document" },
        picture("d", pier),
        picture("e", secondPier),
        ...["f", "g"].map((id) => ({ type: "gallery", id, images: ["a"] })),
      ],
    },
  });
  async function sets(after?: string): Promise<string[]> {
    const page = await editor(listDuplicates, { query: { group: "media", limit: 1, after } });
    const own = page.sets.map((set) => set.map(({ id }) => id).join(""));
    return [...own, ...(page.next ? await sets(page.next) : [])].sort();
  }
  await uploadAndRead([stub(pier)]);
  expect(await sets()).toEqual(["ab", "de"]);
  await merge(["media.image:b"], "media.image:a");
  expect(await sets()).toEqual(["de"]);
  await uploadAndRead([stub(`${pier}?2`)]);
  expect(await sets()).toEqual([]);
});

it("refuses merges across types, into itself, and those that would chain or circle", async () => {
  await archive();
  await expect(merge(["taxonomy.tag:1"], "taxonomy.category:1")).rejects.toThrow(/same type/);
  await expect(merge(["author:1"], "author:1")).rejects.toThrow(/itself/);
  await expect(merge(["author:9"], "author:1")).rejects.toMatchObject({ status: 404 });
  const race = await Promise.allSettled([merge(["author:2"], "author:1"), merge(["author:1"], "author:2")]);
  expect(race.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  for (const key of ["author:1", "author:2"])
    await expect(merge([key], "author:0")).rejects.toMatchObject({ status: 409 });
  await expect(editor(unmergeObject, { body: { key: "constructor" } })).rejects.toMatchObject({
    status: 409,
  });
});

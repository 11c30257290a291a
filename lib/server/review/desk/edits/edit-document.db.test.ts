import { beforeEach, expect, it } from "vitest";
import { getDraft } from "@/lib/api/edits";
import { undoFix } from "@/lib/api/fixes";
import { valueAt } from "@/lib/core/format/pointer";
import { db } from "@/lib/server/platform/db/client";
import { apiAs, uploadAndRead } from "@/test/api";
import { decide, editor, exportedOf, picture, rowOf, sign, story } from "@/test/archive";
import { useFreshDatabase } from "@/test/database";
import { edit, openPart, viewOf } from "@/test/desk";

beforeEach(useFreshDatabase);

const TITLE = { path: "/content/title" };
const BYLINE = { path: "/metadata/authors" };
const colleague = apiAs("editor", "Second editor");
const entry = (id: string, more = {}) => ({ id, role: "", location: "", contribution: "", ...more });

async function one(document: object = story("a")) {
  const batch = await uploadAndRead([document]);
  const sent = async (path: string) => valueAt((await viewOf(batch, "a")).forms!.outgoing.document, path);
  return { batch, id: (await rowOf(batch, "a")).id, sent };
}

it("lays an edit as a fix that lapses the decision, and undoing it brings the decision back", async () => {
  const { batch, id } = await one();
  await decide(batch, "approve");
  const { fixId } = await edit(id, TITLE, { html: "The <i>ferry</i> is back" });
  expect(await rowOf(batch, "a")).toMatchObject({
    title: "The ferry is back",
    state: "pending",
    lapseReason: expect.stringContaining("Edited the title"),
  });
  expect(await db().audit.count({ where: { action: "fix.edit", documentId: id } })).toBe(1);
  await editor(undoFix, { params: { id: fixId! } });
  expect(await rowOf(batch, "a")).toMatchObject({ title: "The ferry returns", state: "approved" });
});

it("records nothing when nothing differs", async () => {
  const { id } = await one();
  expect(await edit(id, TITLE, {})).toEqual({ fixId: null });
  expect(await db().fix.count()).toBe(0);
});

it("lets exactly one of two editors change the same value, and names the winner to the other", async () => {
  const { id, sent } = await one();
  const saves = [await openPart(id, TITLE), await openPart(id, TITLE, colleague)];
  const results = await Promise.allSettled(saves.map((save, index) => save({ html: `Version ${index}` })));
  const winner = results.findIndex(({ status }) => status === "fulfilled");
  expect(results[1 - winner]).toMatchObject({
    reason: {
      status: 409,
      message: `${["editor", "Second editor"][winner]} changed the title while you were editing.`,
    },
  });
  expect(await sent("/content/title")).toBe(`Version ${winner}`);
});

it("keeps both when two editors change different values of one part", async () => {
  const { id, sent } = await one();
  const save = await openPart(id, { path: "/metadata/published" });
  await edit(id, { path: "/metadata/published" }, { published: 1_400_000_000 }, colleague);
  await save({ updated: 1_500_000_000 });
  expect(await sent("/metadata")).toEqual({ published: 1_400_000_000, updated: 1_500_000_000 });
});

it("refuses to write to a paragraph that a colleague has removed", async () => {
  const { id } = await one();
  const save = await openPart(id, { path: "/content/body/0/html" });
  await edit(id, { path: "/content/body/0" }, { html: "" }, colleague);
  await expect(save({ html: "Mine" })).rejects.toMatchObject({
    status: 409,
    message: expect.stringContaining("Second editor"),
  });
});

it("changes a caption where it is defined, for every article that shares it", async () => {
  const batch = await uploadAndRead([
    story("a", { hero: "p", media: [picture("p")] }),
    story("b", { hero: "p" }),
    story("c"),
  ]);
  await decide(batch, "approve");
  const { id } = await rowOf(batch, "b");
  const part = { medium: "media.image:p" };
  expect((await editor(getDraft, { params: { id }, query: part })).shared).toEqual({
    articles: 2,
    approved: 2,
    signedIn: null,
  });
  await expect(edit((await rowOf(batch, "c")).id, part, { title: "No" })).rejects.toMatchObject({
    status: 400,
  });

  await edit(id, part, { description: "At dawn", author_names: ["Agency"] });
  expect((await rowOf(batch, "a")).state).toBe("pending");
  await decide(batch, "approve");
  await sign(batch);
  expect((await exportedOf(batch))[0].objects.media).toMatchObject([
    { description: "At dawn", author_names: ["Agency"] },
  ]);
});

it("reorders, removes and creates bylines, and keeps what an entry held besides", async () => {
  const authors = ["x", "y", "z"].map((id) => ({ id, name: `Name ${id}` }));
  const metadata = {
    published: 1431003600,
    authors: [{ id: "x", desk: "Sport" }, { id: "y" }, { id: "z", role: "Intern" }],
  };
  const { id, sent } = await one({ ...story("a", { authors }), metadata });
  await edit(id, BYLINE, {
    authors: [entry("z"), entry("x", { location: "Faro" }), entry("new", { newName: "New Name" })],
  });
  expect(await sent("/metadata/authors")).toEqual([
    { id: "z" },
    { id: "x", desk: "Sport", location: "Faro" },
    { id: "new" },
  ]);
  expect(await sent("/objects/authors")).toContainEqual({ id: "new", name: "New Name" });
  await expect(edit(id, BYLINE, { authors: [entry("nobody")] })).rejects.toMatchObject({ status: 400 });
  await expect(edit(id, BYLINE, { authors: [entry("y", { newName: "Taken" })] })).rejects.toThrow(/is taken/);
});

it("unblocks an article whose missing tag is replaced", async () => {
  const metadata = { published: 1431003600, taxonomies: [{ type: "tag", id: "gone" }] };
  const { batch, id, sent } = await one({ ...story("a"), metadata });
  const { part } = (await viewOf(batch, "a")).findings[0]!;
  await edit(id, part!, { taxonomies: [{ type: "tag", id: "t", newName: "São João" }] });
  expect(await sent("/objects/taxonomies")).toEqual([
    { type: "tag", id: "t", name: "São João", slug: "sao-joao" },
  ]);
  expect((await rowOf(batch, "a")).blocked).toBe(false);
});

it("refuses parts that are not editable, and articles that are not in review", async () => {
  const { batch, id } = await one();
  for (const path of ["/id", "/opaque_data", "/content/body/__proto__", "/content/body/7"]) {
    await expect(openPart(id, { path })).rejects.toMatchObject({ status: 404 });
  }
  const save = await openPart(id, TITLE);
  await expect(save({ kind: "quote", author_names: [] })).rejects.toMatchObject({ status: 400 });
  await decide(batch, "approve");
  await sign(batch);
  await expect(save({ html: "Late" })).rejects.toMatchObject({
    status: 409,
    message: expect.stringContaining("signed"),
  });
});

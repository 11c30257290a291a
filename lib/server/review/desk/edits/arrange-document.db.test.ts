import { beforeAll, expect, it } from "vitest";
import { arrangeDocument, getOutline, type Step } from "@/lib/api/arrangements";
import { getHistory } from "@/lib/api/desk";
import { editDocument, getDraft } from "@/lib/api/edits";
import { applyFix, previewFix, undoFix } from "@/lib/api/fixes";
import { editObject, getObject } from "@/lib/api/objects";
import { asList, asObject } from "@/lib/core/format/json";
import { valueAt } from "@/lib/core/format/pointer";
import { uploadAndRead } from "@/test/api";
import { decide, editor, exportedOf, picture, rowOf, sign } from "@/test/archive";
import { useFreshDatabase } from "@/test/database";
import { edit, viewOf } from "@/test/desk";

beforeAll(useFreshDatabase);

const blockOf = (block: string | object) =>
  typeof block === "string" ? { type: "paragraph", html: block } : block;
const shown = (id: string) => ({ type: "media", media: { type: "image", id } });

async function upload(
  name: string,
  body: (string | object)[],
  rest: { metadata?: object; objects?: object } = {},
) {
  const batch = await uploadAndRead([
    {
      document: "migration.article",
      revision: "0.10",
      id: name,
      content: { title: `The ${name} story`, body: body.map(blockOf) },
      ...rest,
      metadata: { published: 1431003600, ...rest.metadata },
    },
  ]);
  const params = { id: (await rowOf(batch, name)).id };
  const view = () => viewOf(batch, name);
  const sent = async (path: string) => valueAt((await view()).forms!.outgoing.document, path);
  return {
    batch,
    params,
    view,
    sent,
    texts: async () => asList(await sent("/content/body")).map((block) => asObject(block).html ?? "medium"),
    async step(step: Step) {
      const { version: seen } = await editor(getOutline, { params });
      return (await editor(arrangeDocument, { params, body: { seen, step } })).fixId!;
    },
    async split(position: number, splitAt: number) {
      const path = `/content/body/${position}`;
      const { draft } = await editor(getDraft, { params, query: { path } });
      return (await editor(editDocument, { params, body: { path, seen: draft, draft, splitAt } })).fixId!;
    },
  };
}
const undo = (id: number) => editor(undoFix, { params: { id } });

it("splits, adds, moves and joins as edits that lapse an approval, show in the history and are signed", async () => {
  const { batch, params, step, split, texts } = await upload("order", ["One. Ana left.", "Two", "ends."]);
  await decide(batch, "approve");
  const { version: seen } = await editor(getOutline, { params });
  const cut = await split(0, 5);
  expect(await rowOf(batch, "order")).toMatchObject({
    state: "pending",
    lapseReason: expect.stringContaining("Split"),
  });
  await expect(
    editor(arrangeDocument, { params, body: { seen, step: { do: "join", block: 0 } } }),
  ).rejects.toMatchObject({ status: 409 });
  await expect(split(1, 0)).rejects.toMatchObject({ message: expect.stringContaining("cursor") });
  await expect(step({ do: "move", block: 9, after: null })).rejects.toMatchObject({
    message: expect.stringContaining("no block"),
  });

  const added = await step({ do: "add-paragraph", after: 3, html: "First new." });
  await step({ do: "add-paragraph", after: 4, html: "Second new." });
  await step({ do: "join", block: 1 });
  await step({ do: "move", block: 1, after: null });
  await edit(params.id, { path: "/content/body/3" }, { html: "She left." });
  await edit(params.id, { path: "/content/body/5" }, { html: "Newest." });
  await undo(added);
  await expect(undo(cut)).rejects.toMatchObject({
    status: 409,
    message: expect.stringContaining("Edited a paragraph"),
  });
  const expected = ["Two ends.", "One.", "She left.", "Newest."];
  expect(await texts()).toEqual(expected);

  const { events } = await editor(getHistory, { params });
  expect(events.flatMap(({ diffs }) => diffs ?? [])).toEqual(
    expect.arrayContaining([
      { before: "One. Ana left.", after: "One. ¶ Ana left." },
      { before: "Two ends.", after: "Two ends. (now at the start)" },
    ]),
  );

  const longer = await upload("order", ["Zero.", "One. Ana left.", "Two", "ends.", "Last."]);
  expect(await longer.texts()).toEqual(["Two ends.", "Zero.", ...expected.slice(1), "Last."]);
  await decide(longer.batch, "approve");
  await sign(longer.batch);
  expect((await exportedOf(longer.batch))[0].content.body).toEqual(
    (await longer.texts()).map((html) => ({ type: "paragraph", html })),
  );
  await expect(longer.step({ do: "join", block: 0 })).rejects.toMatchObject({ status: 409 });

  const reworded = await upload("order", ["One. Ana left early.", "Two", "ends."]);
  expect((await reworded.view()).findings).toContainEqual(expect.objectContaining({ rule: "stranded-edit" }));
});

it("replaces and removes pictures, in blocks and in text, and chooses the hero", async () => {
  const old = '<a href="https://example.org/big.jpg"><img src="https://example.org/old.jpg" width="9"></a>';
  const body = [shown("quay"), `${old} Text.`, `<figure>${old}<figcaption>Old</figcaption></figure>`];
  const objects = { media: [picture("quay"), picture("ferry")] };
  const { params, step, sent, texts, view } = await upload("pictures", body, { objects });
  const url = "https://example.org/new.jpg";
  await expect(step({ do: "hero", medium: { key: "media.image:none" } })).rejects.toMatchObject({
    status: 400,
  });
  await expect(step({ do: "hero", medium: { url: "javascript:1" } })).rejects.toMatchObject({ status: 400 });
  await step({ do: "hero", medium: { url } });
  await step({ do: "replace", block: 0, medium: { key: "media.image:ferry" } });
  await step({ do: "replace", block: 1, picture: 0, medium: { url } });
  await step({ do: "remove", block: 2, picture: 0 });
  expect(await texts()).toEqual(["medium", `<a href="${url}"><img src="${url}"></a> Text.`]);
  expect(await sent("/content/body/0")).toEqual(shown("ferry"));
  expect((await view()).findings.filter(({ rule }) => rule === "output-damage")).toEqual([]);
  expect((await editor(getOutline, { params })).hero).toMatchObject({ missing: false, picture: { url } });

  const later = await upload("pictures", ["New lead.", ...body], { objects });
  expect((await editor(getOutline, { params: later.params })).hero).toMatchObject({ picture: { url } });
  expect(await later.sent("/content/body/1")).toEqual(shown("ferry"));
});

it("re-points a dead reference only at what exists, or at a new address", async () => {
  const metadata = { authors: [{ id: "gone" }], related: [{ type: "article", id: "lost" }] };
  const rest = { metadata, objects: { authors: [{ id: "rui", name: "Rui Reis" }] } };
  const { batch, params, sent, view } = await upload("dead", ["Text.", shown("gone")], rest);
  const choice = async (pointer: string, answer: string) => {
    const { cause } = (await view()).findings.find(
      (found) => found.pointer === pointer && found.rule.startsWith("missing"),
    )!;
    return { body: { cause, kind: "re-point", answer, batch, finding: { documentId: params.id, pointer } } };
  };
  const [author, image, related] = [
    "/metadata/authors/0/id",
    "/content/body/1/media/id",
    "/metadata/related/0/id",
  ];
  for (const [pointer, answer, message] of [
    [author, "nobody", "No author has the id “nobody”"],
    [author, "url:https://example.org/", "An address cannot"],
    [image, "rui", "No image has the id"],
    [related, "dead", "cannot refer to itself"],
  ] as const) {
    await expect(editor(applyFix, await choice(pointer, answer))).rejects.toMatchObject({
      message: expect.stringContaining(message),
    });
  }
  expect((await editor(previewFix, await choice(author, "rui"))).examples).toMatchObject([
    { after: "Rui Reis" },
  ]);
  await editor(applyFix, await choice(author, "rui"));
  await editor(applyFix, await choice(image, "url:https://example.org/à.jpg"));
  await editor(applyFix, await choice(related, "url:https://example.org/lost"));
  expect(await sent("/metadata/related/0")).toEqual({
    type: "link",
    title: "example.org/lost",
    url: "https://example.org/lost",
  });
  expect((await rowOf(batch, "dead")).blocked).toBe(false);

  const later = await upload("dead", ["More.", "Text.", shown("gone")], {
    ...rest,
    objects: { ...rest.objects, media: [picture("extra")] },
  });
  expect((await editor(getOutline, { params: later.params })).blocks[2]?.medium).toMatchObject({
    picture: { url: "https://example.org/%C3%A0.jpg" },
  });
});

it("renames and completes an author for every article, in later exports too", async () => {
  const rest = {
    metadata: { authors: [{ id: "ines" }] },
    objects: { authors: [{ id: "ines", name: "ines" }] },
  };
  const { batch } = await upload("named", ["Text by her."], rest);
  await decide(batch, "approve");
  const key = "author:ines";
  const read = () => editor(getObject, { query: { key } });
  const seen = (await read()).editable!;
  const save = (fields: Record<string, string>) => editor(editObject, { body: { key, seen, fields } });
  await expect(save({ name: " " })).rejects.toMatchObject({ status: 400 });
  await expect(save({ id: "other" })).rejects.toMatchObject({ status: 400 });
  await expect(save({ photo: "none" })).rejects.toMatchObject({ status: 400 });
  const { fixId } = await save({ name: "Inês Sá", role: "Reporter" });
  await expect(save({ name: "Inês" })).rejects.toMatchObject({ status: 409 });
  expect(await rowOf(batch, "named")).toMatchObject({ state: "pending", byline: "Inês Sá" });

  await upload("named", ["Longer text by her."], rest);
  expect(await read()).toMatchObject({
    label: "Inês Sá",
    editable: { role: "Reporter" },
    edits: [{ fixId }],
  });
  await undo(fixId!);
  expect(await read()).toMatchObject({ label: "ines", edits: [] });
});

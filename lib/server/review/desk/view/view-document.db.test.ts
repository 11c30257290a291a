import { beforeEach, expect, it } from "vitest";
import { decideOne } from "@/lib/api/decisions";
import { getDocumentSource, getDocumentView, getQueuePlace, getRevisionChanges } from "@/lib/api/desk";
import { applySafeFixes } from "@/lib/api/fixes";
import { valueAt } from "@/lib/core/format/pointer";
import { updatePolicy } from "@/lib/server/archive/stored-checks/policy";
import { queueRecheck } from "@/lib/server/archive/stored-checks/queue-recheck";
import { transaction } from "@/lib/server/platform/db/client";
import { uploadAndRead } from "@/test/api";
import { decide, developer, editor, picture, rowOf, rowsOf, sign, story } from "@/test/archive";
import { useFreshDatabase } from "@/test/database";
import { edit, viewOf } from "@/test/desk";
import { runJobs } from "@/test/jobs";

beforeEach(useFreshDatabase);

/** Leaves the re-check queued, as it is for a while in a large archive. */
const mapInlineImages = () =>
  transaction(async (tx) => {
    const resolutions = { "inline-image": { action: "map", to: "image-block" } } as const;
    await updatePolicy(tx, (policy) => ({ ...policy, resolutions }));
    await queueRecheck(tx, "all", "Inline images were mapped");
  });
const WITH_IMAGE = 'Before.<img src="https://media.example.org/inline.jpg">After.';

it("gathers borrowed objects, sub-articles and related titles, and finds no change in a clean article", async () => {
  const related = [{ type: "article", id: "other" }];
  const main = story("main", { hero: "p", byline: "ana", embeds: ["live"] });
  const batch = await uploadAndRead([
    {
      id: "stub",
      objects: {
        media: [picture("p"), picture("face")],
        authors: [{ id: "ana", name: "Ana", photo: "face" }],
      },
    },
    story("live", { text: "An update." }),
    story("other", { title: "Another story" }),
    { ...main, metadata: { ...main.metadata, related } },
  ]);
  const { forms, findings, readOnly } = await viewOf(batch, "main");
  expect({ findings, readOnly, contrasts: forms!.contrasts }).toEqual({
    findings: [],
    readOnly: null,
    contrasts: [],
  });
  for (const { objects, articles } of [forms!.legacy, forms!.outgoing]) {
    expect(Object.keys(objects).sort()).toEqual(["author:ana", "media.image:face", "media.image:p"]);
    expect(valueAt(articles["article:live"]!.document, "/content/body/0/html")).toBe("An update.");
    expect(articles["article:other"]!.document.content).toEqual({ title: "Another story" });
  }
});

it("keeps the original beside what is sent, for the article and for an object that it borrows", async () => {
  const batch = await uploadAndRead([
    story("owner", { media: [picture("p", "https://media.example.org/cão.jpg")] }),
    story("user", { hero: "p", title: "AtÃ© logo" }),
  ]);
  await developer(applySafeFixes, { body: { batch } });
  await runJobs();
  expect((await viewOf(batch, "user")).forms!.contrasts).toMatchObject([
    { label: "Title", before: "AtÃ© logo", after: "Até logo" },
    {
      label: "Image “Picture p”",
      afterPath: "/content/hero",
      after: "Address: https://media.example.org/c%C3%A3o.jpg",
    },
  ]);
});

it("shows the present content while its re-check is queued, and that digest can be decided on", async () => {
  const batch = await uploadAndRead([story("a", { text: WITH_IMAGE })]);
  await decide(batch, "approve");
  await mapInlineImages();
  const { document, decision, findings, forms } = await viewOf(batch, "a");
  expect((await rowOf(batch, "a")).state).toBe("approved");
  expect(document).toMatchObject({ state: "pending", lapseReason: expect.any(String) });
  expect(findings).toMatchObject([{ cause: "inline-image", settled: { action: "map" } }]);
  expect(forms!.origins).toEqual([0, 1, 2].map((index) => [`/content/body/${index}`, "/content/body/0"]));

  const body = { decision: "approve", digest: document.digest, seenDecisionId: decision!.id } as const;
  expect((await editor(decideOne, { params: { id: document.id }, body })).document.state).toBe("approved");
});

it("shows a signed article as it was signed, whatever has been settled since", async () => {
  const batch = await uploadAndRead([story("a", { text: WITH_IMAGE })]);
  await decide(batch, "approve");
  await sign(batch, true);
  await mapInlineImages();
  await runJobs();
  const { forms, readOnly, document } = await viewOf(batch, "a");
  expect(valueAt(forms!.outgoing.document, "/content/body")).toEqual([
    { type: "paragraph", html: WITH_IMAGE },
  ]);
  expect(forms!.origins).toEqual([["/content/body/0", "/content/body/0"]]);
  expect(readOnly).toContain("has been signed");
  expect(document.state).toBe("approved");
});

it("traces blocks back past one that was removed", async () => {
  const body = ["One.", "Two."].map((html) => ({ type: "paragraph", html }));
  const batch = await uploadAndRead([{ ...story("a"), content: { title: "Title", body } }]);
  await edit((await rowOf(batch, "a")).id, { path: "/content/body/0" }, { html: "" });
  expect((await viewOf(batch, "a")).forms).toMatchObject({
    origins: [["/content/body/0", "/content/body/1"]],
    contrasts: [{ kind: "removed", before: "One." }],
  });
});

it("presents a stub with its objects and an unreadable record with its reason", async () => {
  const batch = await uploadAndRead(
    `${JSON.stringify({ id: "s", objects: { media: [picture("p")] } })}\n{"title": "no id"}\n`,
  );
  expect(valueAt((await viewOf(batch, "s")).forms!.outgoing.document, "/objects/media/0/id")).toBe("p");
  const [broken] = await rowsOf({ batch, kind: "unreadable" });
  expect(await editor(getDocumentView, { params: { id: broken!.id } })).toMatchObject({
    forms: null,
    findings: [{ level: "error" }],
    readOnly: expect.stringContaining("cannot be read"),
  });
  await expect(editor(getDocumentView, { params: { id: 999 } })).rejects.toMatchObject({ status: 404 });
});

it("gives the source as it was written, and sees no change in numbers that it cannot hold", async () => {
  const text = `${JSON.stringify(story("a")).slice(0, -1)},"opaque_data":{"n":12345678901234567891,"x":1.0}}`;
  const { document, forms } = await viewOf(await uploadAndRead(text), "a");
  expect((await editor(getDocumentSource, { params: { id: document.id } })).text).toBe(text);
  expect(forms!.contrasts).toEqual([]);
});

it("compares revisions in words, each with its own objects", async () => {
  const first = await uploadAndRead([story("a", { hero: "p", media: [picture("p")] })]);
  const media = [{ ...picture("p"), description: "At dawn" }];
  const second = await uploadAndRead([
    story("a", { hero: "p", media, title: "The ferry is back", published: 1431090000 }),
  ]);
  const [old, now] = [await viewOf(first, "a"), await viewOf(second, "a")];
  expect(old).toMatchObject({ readOnly: expect.stringContaining("replaced"), currentId: now.document.id });
  expect((await editor(getRevisionChanges, { params: { id: now.document.id } })).contrasts).toMatchObject([
    { label: "Title", before: "The ferry returns", after: "The ferry is back" },
    {
      label: "Published",
      before: expect.stringContaining("7 May 2015"),
      after: expect.stringContaining("8 May 2015"),
    },
    { before: "", after: "Description: At dawn" },
  ]);
  await expect(editor(getRevisionChanges, { params: { id: old.document.id } })).rejects.toMatchObject({
    status: 404,
  });
});

it("counts an article's place in a filter", async () => {
  const batch = await uploadAndRead(["a", "b", "c", "d", "e"].map((id) => story(id)));
  await decide(batch, "approve", ["a"]);
  const { id } = await rowOf(batch, "c");
  expect(await editor(getQueuePlace, { params: { id }, query: { batch, state: "pending" } })).toEqual({
    before: 1,
    beforeIsExact: true,
    total: 4,
    totalIsExact: true,
  });
});

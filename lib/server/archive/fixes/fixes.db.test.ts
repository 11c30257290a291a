import { beforeEach, expect, it } from "vitest";
import {
  exportFindings,
  getCause,
  getCheckSettings,
  listRules,
  setCheckSettings,
  setRuleLevel,
} from "@/lib/api/causes";
import {
  applyFix,
  applySafeFixes,
  FIXES_LISTED,
  listFixes,
  previewFix,
  setFixSaved,
  undoFix,
} from "@/lib/api/fixes";
import type { Change } from "@/lib/core/model/types";
import { db, transaction } from "@/lib/server/platform/db/client";
import { actorAs, uploadAndRead } from "@/test/api";
import {
  admin,
  causesOf,
  countsOf,
  decide,
  developer,
  exportedOf,
  picture,
  rowOf,
  sign,
  story,
} from "@/test/archive";
import { useFreshDatabase } from "@/test/database";
import { layChanges } from "./lay-changes";

beforeEach(useFreshDatabase);

const garbled = (id: string) => story(id, { text: "SÃ£o dez horas." });

async function onlyCause(batch: string) {
  const causes = await causesOf(batch);
  expect(causes).toHaveLength(1);
  const detail = await developer(getCause, { query: { key: causes[0]!.key, batch } });
  return { ...detail, choice: { cause: causes[0]!.key, kind: detail.offers[0]?.kind ?? "", batch } };
}

it("shows the count and a before-and-after, fixes one finding or all, and is idempotent", async () => {
  const batch = await uploadAndRead(["a", "b", "c"].map(garbled));
  const { offers, examples, choice } = await onlyCause(batch);
  expect(offers).toMatchObject([{ findings: 3, documents: 3, safe: true }]);
  expect((await developer(previewFix, { body: choice })).examples[0]!.after).toContain("São dez");

  const finding = { documentId: examples[0]!.documentId, pointer: examples[0]!.finding.pointer };
  expect(await developer(applyFix, { body: { ...choice, finding } })).toMatchObject({ findings: 1 });
  const both = await Promise.all([1, 2].map(() => developer(applyFix, { body: choice })));
  expect(both.map(({ findings }) => findings).sort()).toEqual([0, 2]);
  expect(await causesOf(batch)).toEqual([]);
  expect((await developer(listFixes, { query: { batch } })).fixes.map((fix) => fix.documents)).toEqual([
    2, 1,
  ]);
});

it("clears every user of a faulty shared object with one fix, even when its batch is signed", async () => {
  const first = await uploadAndRead([
    story("owner", { media: [picture("p", "https://example.org/ação.jpg")] }),
  ]);
  await decide(first, "exclude");
  await sign(first);
  const batch = await uploadAndRead([story("a", { hero: "p" }), story("b", { hero: "p" })]);
  expect(await countsOf(batch)).toMatchObject({ blocked: 2 });

  const { fixId } = await developer(applyFix, { body: (await onlyCause(batch)).choice });
  expect(await countsOf(batch)).toMatchObject({ blocked: 0 });
  expect(await countsOf(first)).toMatchObject({ excluded: 1, pending: 0 });
  await developer(undoFix, { params: { id: fixId! } });
  expect(await countsOf(batch)).toMatchObject({ blocked: 2 });
});

it("asks for the site's address, refuses a bad one, and applies a saved fix to later batches", async () => {
  const relative = (id: string) => story(id, { hero: id, media: [picture(id, `/img/${id}.jpg`)] });
  const { choice, offers } = await onlyCause(await uploadAndRead([relative("a")]));
  expect(offers[0]!.asks).toBe("site-address");
  await expect(developer(applyFix, { body: { ...choice, answer: "no address" } })).rejects.toMatchObject({
    status: 400,
  });
  const { fixId } = await developer(applyFix, {
    body: { ...choice, answer: "https://old.example.org", save: true },
  });

  const later = await uploadAndRead([relative("b")]);
  await decide(later, "approve");
  await sign(later);
  expect((await exportedOf(later))[0].objects.media[0].url).toBe("https://old.example.org/img/b.jpg");

  await developer(setFixSaved, { params: { id: fixId! }, body: { saved: false } });
  expect(await countsOf(await uploadAndRead([relative("c")]))).toMatchObject({ blocked: 1 });
});

it("applies the safe fixes and leaves what needs judgement", async () => {
  const batch = await uploadAndRead([
    garbled("a"),
    story("b", { published: 1431003600000 }),
    story("c", { hero: "gone" }),
  ]);
  expect(await developer(applySafeFixes, { body: { batch } })).toMatchObject({ findings: 2, documents: 2 });
  expect((await onlyCause(batch)).cause).toMatchObject({ level: "error", safe: 0, fixable: 1 });
});

it("checks again when a rule is muted, restored or the profile changes, and never mutes an error", async () => {
  const batch = await uploadAndRead([garbled("a")]);
  const params = { id: (await onlyCause(batch)).cause.rule };
  await admin(setRuleLevel, { params, body: { setTo: "muted" } });
  expect(await causesOf(batch)).toEqual([]);
  await admin(setRuleLevel, { params, body: { setTo: null } });
  expect(await causesOf(batch)).toMatchObject([{ level: "warning" }]);

  const error = (await admin(listRules)).rules.find(({ level }) => level === "error")!;
  await expect(admin(setRuleLevel, { params: error, body: { setTo: "muted" } })).rejects.toMatchObject({
    status: 409,
  });

  const marked = await uploadAndRead([story("b", { text: "A <mark>marked</mark> word." })]);
  expect(await causesOf(marked)).toMatchObject([{ level: "gap" }]);
  const settings = await admin(getCheckSettings);
  settings.profile.textTags.push("mark");
  await admin(setCheckSettings, { body: settings });
  expect(await causesOf(marked)).toEqual([]);
});

it("exports findings as CSV in which uploaded text cannot be a formula", async () => {
  await uploadAndRead([story("@id", { title: '=HYPERLINK("x")', hero: "gone" })]);
  const csv = await (await developer(exportFindings, { query: {} })).text();
  expect(csv).toContain(`"'@id","old-@id","'=HYPERLINK(""x"")"`);
});

it("undoes a fix that added a list item only after the fixes that went by that item's position", async () => {
  const { id: documentId } = await rowOf(await uploadAndRead([story("a")]), "a");
  const actor = await actorAs("editor");
  const lay = (label: string, change: Change) =>
    transaction((tx) => layChanges(tx, actor, { label, kind: "edit" }, [{ documentId, change }]));
  const added = await lay("Add", {
    pointer: "/content/body",
    op: "append",
    value: { type: "quote", html: "No." },
  });
  const edited = await lay("Reword", { pointer: "/content/body/1/html", op: "set", value: "Yes." });

  await expect(developer(undoFix, { params: { id: added } })).rejects.toThrow(/Undo “Reword” first/);
  for (const id of [edited, added]) await developer(undoFix, { params: { id } });
  expect((await developer(listFixes, { query: {} })).fixes.map(({ undone }) => undone)).toEqual([true, true]);
});

it("still lists a fix after more edits than the list holds", async () => {
  const batch = await uploadAndRead([garbled("a")]);
  const { fixId } = await developer(applySafeFixes, { body: { batch } });
  const edit = { batchId: batch, kind: "edit", label: "Title", actorId: "editor", actorName: "editor" };
  await db().fix.createMany({ data: Array.from({ length: FIXES_LISTED + 1 }, () => edit) });
  const { fixes } = await developer(listFixes, { query: { batch } });
  expect(fixes).toHaveLength(FIXES_LISTED + 1);
  expect(fixes.at(-1)?.id).toBe(fixId);
});

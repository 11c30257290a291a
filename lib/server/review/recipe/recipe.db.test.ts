import { beforeEach, expect, it } from "vitest";
import { applyAdvice } from "@/lib/api/advice";
import { getCause, setCheckSettings, setRuleLevel } from "@/lib/api/causes";
import { applyFix } from "@/lib/api/fixes";
import { listGaps, settleGaps } from "@/lib/api/gaps";
import { getRecipeContents, importRecipe, previewRecipe } from "@/lib/api/recipe";
import { applyReplacement } from "@/lib/api/replacements";
import { DEFAULT_POLICY } from "@/lib/core/model/policy";
import { db } from "@/lib/server/platform/db/client";
import { uploadAndRead } from "@/test/api";
import { admin, batchOf, causesOf, decide, developer, exportOf, picture, sign, story } from "@/test/archive";
import { useFreshDatabase } from "@/test/database";
import { runJobs } from "@/test/jobs";
import { offline } from "@/test/offline";

beforeEach(useFreshDatabase);

const archive = () => [
  {
    id: "shared",
    objects: {
      media: [picture("quay", "/media/the quay.jpg")],
      authors: [{ id: "desk", name: "RedacÃ§Ã£o" }],
    },
  },
  story("parent", { embeds: ["child"], hero: "quay", byline: "desk" }),
  story("child", { text: 'The cafÃ© is open. <a href="/menu">Menu</a>' }),
  { ...story("dated", { byline: "nobody" }), mood: "calm" },
  story("picture", {
    text: 'By the quay.<img src="https://media.example.org/q.jpg" width="640" height="480">',
  }),
  story("blocked", { hero: "gone" }),
  { ...story("draft"), status: "draft" },
];

const download = async () => (await developer.fetch("/api/v1/recipe")).text();
const recipe = (parts: object) => JSON.stringify({ recipe: "galley.recipe", version: 1, ...parts });

async function signedExport(batch: string) {
  await runJobs({ early: true });
  await decide(batch, "exclude", ["blocked", "draft"]);
  await decide(batch, "approve");
  await sign(batch, true);
  return exportOf(batch);
}

async function rehearse() {
  const batch = await uploadAndRead(archive());
  await admin(setCheckSettings, {
    body: { siteAddress: "https://www.example.org/", profile: DEFAULT_POLICY.profile },
  });
  await admin(setRuleLevel, { params: { id: "no-body" }, body: { setTo: "note" } });
  await developer(settleGaps, {
    body: { gaps: [{ cause: "unknown-field:/mood", resolution: { action: "keep" } }] },
  });
  const cause = "missing-reference:byline";
  const { offers } = await developer(getCause, { query: { key: cause } });
  const { kind } = offers.find(({ asks }) => asks === "id")!;
  await developer(applyFix, { body: { cause, kind, answer: "desk", batch, save: true } });
  await developer(applyAdvice, { body: { batch } });
  await runJobs({ early: true });
  // Its text is there only after the advice has repaired it.
  await developer(applyReplacement, {
    body: { find: "café", replace: "bar", filter: { batch }, save: true },
  });
  return { exported: await signedExport(batch), text: await download() };
}

it("gives the console's export from a downloaded recipe, in `convert` and in another Galley", async () => {
  const { exported, text } = await rehearse();
  for (const part of [
    "The bar is open",
    "Redacção",
    "https://www.example.org/menu",
    "calm",
    '"type":"media"',
  ])
    expect(exported).toContain(part);

  expect((await (await offline(archive(), text)).convert()).text).toBe(exported);
  expect((await developer(previewRecipe, { body: { text } })).changes).toEqual([]);

  await useFreshDatabase();
  await admin(importRecipe, { body: { text } });
  expect(await download()).toBe(text);
  expect(await signedExport(await uploadAndRead(archive()))).toBe(exported);
}, 120_000);

it("shows the changes first, accepts unseen gaps, reaches a batch in review, and is audited", async () => {
  const batch = await uploadAndRead([story("a", { text: "A votaÃ§Ã£o acabou." })]);
  const before = await download();
  const text = recipe({
    settings: { timeZone: "Europe/Lisbon" },
    resolutions: { "unknown-field:/mood": { action: "drop" } },
    fixes: [{ type: "safe-fixes" }, { type: "replacement", find: "acabou", replace: "terminou" }],
    furniture: { "text:1": { label: "Share this", dismissed: true } },
  });
  const { changes, digest } = await developer(previewRecipe, { body: { text } });
  expect(changes).toHaveLength(5);
  expect(changes[0]).toMatchObject({ name: "unknown-field:/mood", unseen: true, before: null });
  expect(changes[4]).toMatchObject({ name: "Time zone", before: "UTC", value: "Europe/Lisbon" });
  await expect(admin(importRecipe, { body: { text, digest: "old" } })).rejects.toThrow("since the preview");
  await expect(admin(importRecipe, { body: { text: recipe({ levels: { x: "note" } }) } })).rejects.toThrow(
    "/levels/x",
  );
  expect(await download()).toBe(before);

  await admin(importRecipe, { body: { text, digest } });
  await runJobs({ early: true });
  expect((await admin(importRecipe, { body: { text } })).changes).toEqual([]);
  expect(await db().audit.count({ where: { action: "recipe.import" } })).toBe(1);
  expect((await batchOf(batch)).rechecking).toBe(0);
  expect((await developer(getRecipeContents, {})).entries).toContainEqual({
    section: "Furniture",
    name: "Share this",
    value: "Dismissed",
  });
  await developer(listGaps, { query: {} });
  await decide(batch, "approve");
  await sign(batch);
  expect(await exportOf(batch)).toContain("votação terminou");
  const later = await uploadAndRead([{ ...story("b"), mood: "calm" }]);
  expect(await causesOf(later)).toMatchObject([
    { key: "unknown-field:/mood", resolution: { action: "drop" } },
  ]);
}, 120_000);

it("keeps a password in the site's address, and a fix that publishes drafts, out of the recipe", async () => {
  const batch = await uploadAndRead([{ ...story("draft"), status: "draft" }]);
  await admin(setCheckSettings, {
    body: { siteAddress: "https://me:secret@example.org/", profile: DEFAULT_POLICY.profile },
  });
  await admin(applyFix, { body: { cause: "unpublished:draft", kind: "publish", batch, save: true } });
  expect(JSON.parse(await download())).toMatchObject({
    settings: { siteAddress: "https://example.org/" },
    fixes: [],
  });
});

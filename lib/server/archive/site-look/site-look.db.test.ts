import { beforeEach, expect, test } from "vitest";
import { getLook, saveAppearance } from "@/lib/api/appearance";
import { loadSample } from "@/lib/api/batches";
import { getDocumentView } from "@/lib/api/desk";
import { getLegacySite, removeLegacySite, uploadLegacySite } from "@/lib/api/legacy-site";
import { adoptSiteLook, getOriginalPage, getSavedFile, getSiteLook, trySiteLook } from "@/lib/api/site-look";
import { boxesIn, textIn } from "@/lib/core/legacy-site/look/template";
import { sampleId } from "@/lib/demo/paper";
import { db } from "@/lib/server/platform/db/client";
import { uploadAndRead } from "@/test/api";
import { admin, editor, rowOf, rowsOf } from "@/test/archive";
import { bytesOf } from "@/test/client";
import { useFreshDatabase } from "@/test/database";
import { runJobs } from "@/test/jobs";
import { blogPage, documentOf, mirrorOf, post, posts, SITE } from "@/test/made-up-sites";

beforeEach(useFreshDatabase);

async function addBlog(more = {}): Promise<void> {
  await uploadAndRead(posts(6).map((p) => documentOf(p)));
  await admin(uploadLegacySite, { query: { url: SITE } }, bytesOf(mirrorOf(posts(5), blogPage, more)));
  await runJobs();
}

const themeNow = async () => (await editor(getLook)).appearance.theme;
const fileAt = (path: string, as?: "css") => editor(getSavedFile, { query: { url: SITE + path, as } });

test("a look is tried without any change, adopted on record, and out of force without its site", async () => {
  await expect(admin(adoptSiteLook, { body: {} })).rejects.toMatchObject({ status: 409 });
  await addBlog();
  expect((await admin(trySiteLook, { body: {} })).articles).toHaveLength(5);
  expect([await themeNow(), (await editor(getSiteLook)).look]).toEqual(["broadsheet", null]);

  await admin(adoptSiteLook, { body: { corrections: { tags: null } } });
  // A later adoption keeps the corrections.
  const { parts, ...counts } = await admin(adoptSiteLook, { body: {} });
  expect(counts).toEqual({ templates: 1, pages: 5 });
  expect(parts.find(({ part }) => part === "tags")?.placed).toBe(false);
  expect([await themeNow(), (await editor(getSiteLook)).look?.idPrefix]).toEqual(["site", ""]);
  expect(await db().audit.count({ where: { action: "appearance.adopt" } })).toBe(2);

  await admin(removeLegacySite, { query: {} });
  await runJobs();
  expect((await editor(getSiteLook)).look).toBeNull();
});

test("stylesheets and pictures are served from the saved copy, and pages never are", async () => {
  await addBlog({ "old.css": Buffer.from('p::after { content: "é" }', "latin1") });
  const css = await (await fileAt("/theme/main.css?v=2", "css")).text();
  expect(css).toContain(
    '@import "/api/v1/legacy-site/file?url=https%3A%2F%2Fgazette.example%2Ftheme%2Fparts%2Ftype.css&as=css"',
  );
  expect(await (await fileAt("/old.css", "css")).text()).toContain("é");
  expect((await fileAt("/theme/main.css")).headers.get("content-type")).toBe("application/octet-stream");
  const picture = await fileAt("/theme/rule.svg");
  expect(picture.headers.get("content-type")).toBe("image/svg+xml");
  expect(picture.headers.get("content-security-policy")).toMatch(/default-src 'none'; sandbox/);
  for (const path of ["/news/otter/", "/none.png"])
    await expect(fileAt(path)).rejects.toMatchObject({ status: 404 });

  // This article's page was not saved, and its hero only in another size.
  const { hero, picture: close, id } = post(5);
  const row = (await rowsOf({})).find(({ articleId }) => articleId === `post-${id}`)!;
  const { forms } = await editor(getDocumentView, { params: { id: row.id } });
  expect(forms?.outgoing.savedPictures).toEqual({
    [hero]: hero.replace("hero", "hero-640x360"),
    [close]: close,
  });
  expect(await editor(getOriginalPage, { params: { id: row.id } })).toEqual({
    original: null,
    hasSavedSite: true,
  });
});

test("the sample brings a saved site with its planted losses, and a look for its own articles", async () => {
  const { id: batch } = await admin(loadSample);
  await runJobs();
  await admin(loadSample);
  expect(await db().savedUpload.count()).toBe(1);
  expect([await themeNow(), (await editor(getSiteLook)).look?.idPrefix]).toEqual(["site", "selmouth-"]);

  const lost = await db().$queryRaw<{ line: string }[]>`
    SELECT concat(d.key, ' ', f.json::json->>'rule') AS line FROM finding f JOIN document d ON d.id = f.document_id
    WHERE f.json::json->>'rule' LIKE 'page-%' ORDER BY 1`;
  expect(lost.map(({ line }) => line.replace("article:selmouth-", ""))).toEqual([
    "cannery-jobs page-link",
    "clock-stays-fast page-text",
    "lifeboat-medal page-image",
    "seal-count page-title",
  ]);
  expect((await admin(getLegacySite)).summary).toMatchObject({ pagesWithoutArticle: 1 });

  const { id } = await rowOf(batch, sampleId("clock-stays-fast"));
  const { original } = await editor(getOriginalPage, { params: { id } });
  const marked = boxesIn(original!.page.root).filter(({ attributes }) => attributes["data-path"]);
  expect(marked.map(textIn)).toEqual([expect.stringContaining("only watchmaker")]);

  // The newsroom's own site then takes over.
  await addBlog();
  expect(await admin(adoptSiteLook, { body: {} })).toMatchObject({ templates: 1, pages: 5 });
});

test("the sample leaves a chosen theme alone", async () => {
  await admin(saveAppearance, { body: { theme: "bulletin" } });
  await admin(loadSample);
  expect(await themeNow()).toBe("bulletin");
});

test("the sample adds nothing to a saved site that is there", async () => {
  await addBlog();
  await admin(loadSample);
  expect([await db().savedUpload.count(), await themeNow()]).toEqual([1, "broadsheet"]);
});

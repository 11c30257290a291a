import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { beforeEach, expect, it, onTestFinished } from "vitest";
import { withdrawBatch } from "@/lib/api/batches";
import { applyFix, undoFix } from "@/lib/api/fixes";
import * as api from "@/lib/api/legacy-site";
import { getSignOff } from "@/lib/api/signing";
import { db, pool } from "@/lib/server/platform/db/client";
import { backUp } from "@/lib/server/runtime/backup/back-up";
import { restore } from "@/lib/server/runtime/backup/restore";
import { uploadAndRead } from "@/test/api";
import { batchOf, decide, developer, editor, exportedOf, idsOf, lead, sign } from "@/test/archive";
import { bytesOf } from "@/test/client";
import { emptyDatabase, useDatabase, useFreshDatabase } from "@/test/database";
import { runJobs } from "@/test/jobs";
import { exportOf, mirrorOf, pathOf, postsOf, SITE, tarOf, THEMES, type Files } from "@/test/saved-sites";
import { pageOfDocument } from "./store/matches";
import { findSavedFile, findSavedPictures, readSavedFile } from "./store/saved-files";

const theme = THEMES[0]!;
const posts = postsOf(theme, 8);
const mirror = mirrorOf(theme, posts);

beforeEach(useFreshDatabase);

const send = async (files: Files) =>
  (await developer(api.uploadLegacySite, { query: { url: SITE } }, bytesOf(gzipSync(await tarOf(files))))).id;
async function addSite(files: Files): Promise<string> {
  const id = await send(files);
  await runJobs();
  return id;
}
const site = () => editor(api.getLegacySite);
const list = async (name: api.SiteList) =>
  (await editor(api.listLegacySite, { params: { list: name }, query: {} })).items;
const found = async () =>
  (
    await db().finding.findMany({
      where: { cause: { startsWith: "page-" } },
      orderBy: [{ documentId: "asc" }, { position: "asc" }],
    })
  ).map(({ cause }) => cause);

/** The first has lost a paragraph, and the second a caption of a picture that a stub defines. */
function lossy() {
  const documents = posts.map(exportOf);
  documents[0]!.content.body.splice(1, 1);
  const picture = documents[1]!.objects.media.pop()!;
  return [{ id: "pictures", objects: { media: [{ ...picture, description: undefined }] } }, ...documents];
}

it("compares a batch with a site that comes later, restores what was lost, and signs that", async () => {
  const batch = await uploadAndRead(lossy().slice(0, -1));
  expect(await site()).toMatchObject({ status: "none", uploads: [] });
  const { [pathOf(posts[2]!)]: _, ...saved } = mirror;
  await send({ ...saved, [pathOf(posts[3]!)]: "", "index.html?p=0.html": mirror[pathOf(posts[0]!)]! });
  expect((await site()).status).toBe("reading");
  expect((await batchOf(batch)).rechecking).toBeGreaterThan(0);
  await runJobs();

  expect((await batchOf(batch)).rechecking).toBe(0);
  // Only the saved site knows this address of the first post.
  expect(await idsOf({ q: new URL("?p=0", SITE).href })).toEqual([exportOf(posts[0]!).id]);
  expect(await site()).toMatchObject({
    status: "ready",
    summary: {
      articles: 7,
      compared: 5,
      matching: 3,
      pages: 8,
      copies: 1,
      pagesWithoutArticle: 1,
      outcomes: { address: 5, not_saved: 1, broken_page: 1 },
    },
  });
  expect(await list("pages-without-article")).toMatchObject([
    { title: posts[7]!.title, address: `${SITE}news/story-7/` },
  ]);
  expect(await list("articles-without-page")).toMatchObject([
    { reason: "not_saved" },
    { reason: "broken_page" },
  ]);
  expect(await list("broken-pages")).toMatchObject([
    { title: pathOf(posts[3]!), reason: "The page is empty. Save it again." },
  ]);
  expect(await found()).toEqual(["page-text", "page-caption"]);

  const restoreAll = (cause: string) => editor(applyFix, { body: { cause, kind: "restore" } });
  const { fixId } = await restoreAll("page-text");
  await editor(undoFix, { params: { id: fixId! } });
  await runJobs();
  expect(await found()).toEqual(["page-text", "page-caption"]);
  await restoreAll("page-text");
  await restoreAll("page-caption");
  await runJobs();
  expect(await found()).toEqual([]);
  const counts = { articles: 7, compared: 5, matching: 3 };
  expect(await editor(api.getBatchCompared, { params: { id: batch } })).toEqual({
    counts,
    open: 0,
    comparing: false,
  });

  await decide(batch, "approve");
  await sign(batch, true);
  expect((await lead(getSignOff, { params: { id: batch } })).signature!.statement.compared).toEqual(counts);
  const sent = await exportedOf(batch);
  expect(sent.find(({ id }) => id === "story-0").content.body).toEqual(exportOf(posts[0]!).content.body);
  expect(JSON.stringify(sent)).toContain(posts[1]!.caption);
});

it("compares batches that come after the site, and forgets one that is withdrawn", async () => {
  await addSite(mirror);
  await uploadAndRead(lossy().slice(0, 7));
  expect((await site()).summary).toMatchObject({ compared: 6, matching: 4, pagesWithoutArticle: 2 });
  const later = await uploadAndRead([...posts.slice(6).map(exportOf), exportOf(posts[0]!)]);
  expect((await site()).summary).toMatchObject({
    articles: 8,
    compared: 8,
    matching: 7,
    pagesWithoutArticle: 0,
  });
  await developer(withdrawBatch, { params: { id: later } });
  await runJobs();
  expect((await site()).summary).toMatchObject({ compared: 6, matching: 4, pagesWithoutArticle: 2 });
});

it("lets a later upload replace a page, and removes each upload with its findings", async () => {
  await uploadAndRead(posts.map(exportOf));
  await addSite(mirror);
  const newer = await addSite({
    [pathOf(posts[0]!)]: theme.page({ ...posts[0]!, title: "A new title" }, posts.slice(1)),
  });
  expect(await found()).toEqual(["page-title"]);
  expect((await site()).summary).toMatchObject({ pagesWithoutArticle: 0 });
  await developer(api.removeLegacySite, { query: { upload: newer } });
  await runJobs();
  expect(await found()).toEqual([]);

  await addSite({ [pathOf(posts[0]!)]: theme.page({ ...posts[0]!, title: "A new title" }, posts.slice(1)) });
  await developer(api.removeLegacySite, { query: {} });
  await runJobs();
  expect([(await site()).status, await found()]).toEqual(["none", []]);
  const left = [
    db().savedFile.count(),
    db().savedKey.count(),
    db().savedMatch.count(),
    db().uploadChunk.count({ where: { batchId: { startsWith: "site-" } } }),
  ];
  expect(await Promise.all(left)).toEqual([0, 0, 0, 0]);
});

it("dismisses a repeated difference everywhere, and reports learnt furniture when asked", async () => {
  const note = "<p>Dieser Text stammt aus dem Archiv.</p>";
  const noted = (at: number) => ({
    [pathOf(posts[at]!)]: (mirror[pathOf(posts[at]!)] as string).replace("<p>Alle", `${note}<p>Alle`),
  });
  await uploadAndRead(posts.map(exportOf));
  await addSite({ ...mirror, ...noted(0), ...noted(1) });
  const { summary, furniture } = await site();
  expect(summary!.repeated).toMatchObject([{ label: "Dieser Text stammt aus dem Archiv.", pages: 2 }]);
  await editor(api.setFurniture, { body: { signature: summary!.repeated[0]!.signature, furniture: true } });
  await runJobs();
  expect(await found()).toEqual([]);

  await editor(api.setFurniture, {
    body: {
      signature: furniture.find(({ label }) => label.startsWith("Alle Angaben"))!.signature,
      furniture: false,
    },
  });
  await runJobs();
  expect(await found()).toEqual(posts.map(() => "page-text"));
});

it("says why an upload is no site", async () => {
  await developer(api.uploadLegacySite, { query: {} }, bytesOf("%PDF-1.4"));
  await runJobs();
  expect(await site()).toMatchObject({
    status: "failed",
    uploads: [{ failure: expect.stringMatching(/is a PDF\. Expected HTML pages/) }],
  });
});

it("goes on after it was cut off while reading, and stores no file twice", async () => {
  await send(Object.fromEntries(Array.from({ length: 250 }, (_, n) => [`${n}.html`, `<p>Page ${n}`])));
  await pool().query(`
    CREATE FUNCTION cut() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE 'cut off'; END $$;
    CREATE TRIGGER cut BEFORE UPDATE ON saved_upload FOR EACH ROW WHEN (NEW.items_read > 200) EXECUTE FUNCTION cut()`);
  await expect(runJobs()).rejects.toThrow("cut off");
  expect(await db().savedFile.count()).toBe(200);
  await pool().query("DROP FUNCTION cut CASCADE");
  await addSite({ "more.html": "<p>More" });
  expect([await db().savedFile.count(), (await site()).status]).toEqual([251, "ready"]);
});

it("finds files under a mirror’s names, also after a restore", async () => {
  await uploadAndRead(lossy());
  const png = Buffer.from("\x89PNG\r\n\x1a\n", "latin1");
  await addSite({ ...mirror, "s.css@ver=2.css": "p {}", "t.css": "b {}", "img/hero-1-640x480.jpg": png });
  const folder = mkdtempSync(join(tmpdir(), "galley-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  await backUp(process.env.DATABASE_URL!, join(folder, "backup"));
  const url = await emptyDatabase();
  await restore(url, join(folder, "backup"));
  await useDatabase(url);

  expect(String((await findSavedFile("http://gazette.example/s.css?ver=2"))!.bytes)).toBe("p {}");
  expect(String((await findSavedFile(`${SITE}t.css?ver=9`))!.bytes)).toBe("b {}");
  const pictures = await findSavedPictures([posts[1]!.hero, "https://elsewhere.example/hero-1.jpg"]);
  expect([...pictures.keys()]).toEqual([posts[1]!.hero]);
  expect((await readSavedFile(pictures.get(posts[1]!.hero)!.id))!.bytes).toEqual(png);
  const { documentId } = await db().savedMatch.findFirstOrThrow({ orderBy: { documentId: "asc" } });
  const { html, differences } = (await pageOfDocument(documentId))!;
  expect(html.slice(differences[0]!.elements[0])).toMatch(
    new RegExp(`^<p>${posts[0]!.paragraphs[1]!.slice(0, 20)}`),
  );
});

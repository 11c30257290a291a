import { beforeEach, expect, test } from "vitest";
import { allowHost } from "@/lib/api/appearance";
import { applyFix } from "@/lib/api/fixes";
import { getMediaCheck, startMediaCheck, stopMediaCheck } from "@/lib/api/media-check";
import { uploadAndRead } from "@/test/api";
import { admin, decide, developer, exportedOf, idsOf, picture, sign, story } from "@/test/archive";
import { useFreshDatabase } from "@/test/database";
import { runJobs } from "@/test/jobs";
import { serveLoopback } from "@/test/loopback";

beforeEach(useFreshDatabase);

test("a dead medium that is to be migrated blocks only its users, until it answers again", async () => {
  let mended = false;
  const site = await serveLoopback(({ url, reply }) =>
    reply(url.pathname === "/fine" || mended ? 200 : 404, "", { "content-type": "image/png" }),
  );
  const other = await serveLoopback(({ reply }) => reply(404));
  await admin(allowHost, { body: { host: site.host } });
  const using = (id: string, url: string, migrate = true) =>
    story(id, { hero: id, media: [{ ...picture(id, url), migrate }] });
  const id = await uploadAndRead([
    using("fine", `${site.origin}/fine`),
    using("dead", `${site.origin}/gone`),
    story("also", { hero: "dead" }),
    using("stays", `${site.origin}/gone`, false),
    using("unknown", `${other.origin}/x`),
  ]);
  const params = { id };
  async function check() {
    await Promise.all([developer(startMediaCheck, { params }), developer(startMediaCheck, { params })]);
    await runJobs();
    return (await developer(getMediaCheck, { params })).check;
  }

  expect(await check()).toMatchObject({
    running: false,
    alive: 1,
    dead: 2,
    hosts: [{ host: other.host, media: 1 }],
  });
  expect(site.visits).toHaveLength(3);
  expect(other.visits).toEqual([]);
  expect(await idsOf({ batch: id, state: "blocked" })).toEqual(["dead", "also"]);

  mended = true;
  expect(await check()).toMatchObject({ alive: 3, dead: 0 });
  expect(await idsOf({ batch: id, state: "blocked" })).toEqual([]);

  await developer(startMediaCheck, { params });
  await developer(stopMediaCheck, { params });
  await runJobs();
  expect(site.visits).toHaveLength(6);
});

test.each([
  ["remove", { hero: undefined, photo: undefined, migrate: true }],
  ["do-not-migrate", { hero: "p", photo: "p", migrate: false }],
])("the fix %s for a dead medium changes the document that holds the value", async (kind, expected) => {
  const site = await serveLoopback(({ reply }) => reply(404));
  await admin(allowHost, { body: { host: site.host } });
  const id = await uploadAndRead([
    { id: "media", objects: { media: [picture("p", `${site.origin}/gone`)] } },
    { id: "authors", objects: { authors: [{ id: "w", name: "Desk", photo: "p" }] } },
    story("direct", { hero: "p" }),
    story("by-photo", { byline: "w" }),
  ]);
  await developer(startMediaCheck, { params: { id } });
  await runJobs();
  expect(await idsOf({ batch: id, state: "blocked" })).toEqual(
    expect.arrayContaining(["direct", "by-photo"]),
  );

  await developer(applyFix, { body: { cause: "dead-medium", kind } });
  await runJobs();
  await decide(id, "approve");
  await sign(id);
  const [media, authors, direct, byPhoto] = await exportedOf(id);
  expect({
    hero: direct.content.hero?.id,
    photo: authors.objects.authors[0].photo,
    migrate: media.objects.media[0].migrate,
  }).toEqual(expected);
  expect(byPhoto.metadata.authors).toEqual([{ id: "w" }]);
});

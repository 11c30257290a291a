import { expect, test } from "vitest";
import { allowHost } from "@/lib/api/appearance";
import { getMediaCheck, startMediaCheck, stopMediaCheck } from "@/lib/api/media-check";
import { uploadAndRead } from "@/test/api";
import { admin, developer, idsOf, picture, story } from "@/test/archive";
import { runJobs } from "@/test/jobs";
import { serveLoopback } from "@/test/loopback";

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

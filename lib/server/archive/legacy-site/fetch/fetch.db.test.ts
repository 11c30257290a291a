import { beforeEach, expect, it } from "vitest";
import { allowHost } from "@/lib/api/appearance";
import * as api from "@/lib/api/legacy-site";
import { findSavedFile } from "@/lib/server/archive/legacy-site/store/saved-files";
import { uploadAndRead } from "@/test/api";
import { admin, developer, story } from "@/test/archive";
import { useFreshDatabase } from "@/test/database";
import { runJobs } from "@/test/jobs";
import { serveLoopback, type Visit } from "@/test/loopback";

beforeEach(useFreshDatabase);

const HTML = { "content-type": "text/html" };
const page = (id: string, more = "") =>
  `<h1>Story ${id}</h1><div><p>The harbour board voted on Monday.</p></div>${more}`;
const articles = (origin: string, ...ids: string[]) =>
  uploadAndRead(
    ids.map((id) => ({ ...story(id, { title: `Story ${id}` }), opaque_data: { url: `${origin}/${id}` } })),
  );
const start = async (rate = 50) => (await developer(api.fetchLegacySite, { body: { rate } })).id;
const site = () => developer(api.getLegacySite);
const paths = (visits: Visit[]) => visits.map(({ url }) => url.pathname);

it("fetches pages with their files, follows redirects, and asks no host that is not allowed", async () => {
  const stranger = await serveLoopback(({ reply }) => reply(200, page("away"), HTML));
  let busy = true;
  const { origin, host, visits } = await serveLoopback(({ url: { pathname }, reply }) => {
    const files = `<link rel="stylesheet" href="/s.css"><script src="/app.js"></script><img src="${stranger.origin}/x.png">`;
    if (pathname === "/moved") return reply(301, "", { location: "/new/moved" });
    if (pathname === "/away") return reply(302, "", { location: `${stranger.origin}/away` });
    if (pathname.startsWith("/loop")) return reply(302, "", { location: `${pathname}x` });
    if (pathname === "/gone") return reply(404);
    if (pathname === "/s.css")
      return reply(200, "@font-face { src: url(f.woff2) }", { "content-type": "text/css" });
    if (pathname === "/f.woff2") return reply(200, "wOF2");
    if (busy) return reply(429, "", { "retry-after": String(Number((busy = false))) });
    reply(200, page(pathname.split("/").at(-1)!, files), HTML);
  });
  await articles(origin, "a", "moved", "away", "gone", "loop");
  await expect(start()).rejects.toThrow("only from allowed hosts");
  await admin(allowHost, { body: { host } });
  const id = await start();
  await runJobs();

  expect(stranger.visits).toEqual([]);
  expect(paths(visits).filter((path) => !path.startsWith("/loop"))).toEqual([
    "/a",
    "/a",
    "/s.css",
    "/f.woff2",
    "/moved",
    "/away",
    "/gone",
    "/new/moved",
  ]);
  expect(paths(visits).filter((path) => path.startsWith("/loop"))).toHaveLength(6);
  expect(await site()).toMatchObject({
    status: "ready",
    uploads: [
      {
        status: "read",
        pages: 2,
        files: 2,
        broken: 2,
        fetch: { refused: [{ host: stranger.host, addresses: 2 }] },
      },
    ],
    summary: { compared: 2, matching: 2, outcomes: { address: 2, broken_page: 2, not_saved: 1 } },
  });
  expect((await findSavedFile(`${origin}/f.woff2`))!.contentType).toBe("font/woff2");

  await admin(allowHost, { body: { host: stranger.host } });
  await developer(api.updateFetch, { params: { id }, body: { paused: false } });
  await runJobs();
  expect((await site()).summary).toMatchObject({ compared: 3 });
});

it("keeps to its rate, pauses, and resumes without fetching a saved page again", async () => {
  const times: number[] = [];
  const { origin, host, visits } = await serveLoopback(async ({ url, reply }) => {
    if (times.push(performance.now()) === 3)
      await developer(api.updateFetch, { params: { id }, body: { paused: true } });
    reply(200, page(url.pathname.slice(1)), HTML);
  });
  await articles(origin, "a", "b", "c", "d");
  await admin(allowHost, { body: { host } });
  const started = performance.now();
  const id = await start(5);
  await runJobs();
  expect(times[2]! - started).toBeGreaterThanOrEqual(398);
  expect(await site()).toMatchObject({
    status: "ready",
    uploads: [{ status: "paused", pages: 2, share: 0.5 }],
    summary: { compared: 2 },
  });

  await developer(api.updateFetch, { params: { id }, body: { paused: false, rate: 50 } });
  await runJobs();
  expect(paths(visits)).toEqual(["/a", "/b", "/c", "/c", "/d"]);
  expect(await site()).toMatchObject({ uploads: [{ status: "read", pages: 4 }], summary: { compared: 4 } });
});

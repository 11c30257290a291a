import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { PassThrough } from "node:stream";
import { text } from "node:stream/consumers";
import { afterAll, beforeAll, expect, it } from "vitest";
import { exportOf, mirrorOf, pathOf, postsOf, SITE, tarOf, THEMES } from "@/test/saved-sites";
import { runCheck, type CheckOptions } from "./run-check";

const posts = postsOf(THEMES[0]!, 6);
let folder: string;

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), "galley-site-"));
  const documents = posts.slice(0, 5).map(exportOf);
  documents[1]!.content.body.pop();
  const mirror = { ...mirrorOf(THEMES[0]!, posts), [pathOf(posts[4]!)]: "" };
  const files = {
    "articles.ndjson": ['{"id": "stub"}', "{broken", ...documents.map((each) => JSON.stringify(each))].join(
      "\n",
    ),
    "site.tar": await tarOf(mirror),
    ...Object.fromEntries(Object.entries(mirror).map(([path, content]) => [`site/${path}`, content])),
  };
  for (const [path, content] of Object.entries(files)) {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), content);
  }
});
afterAll(() => rm(folder, { recursive: true }));

async function check(site: string, options: Partial<CheckOptions> = {}) {
  const stdout = new PassThrough();
  const printed = text(stdout);
  const given = {
    examples: 3,
    site: join(folder, site),
    siteUrl: SITE,
    pageUrl: "{opaque_data.url}",
    ...options,
  };
  const code = await runCheck([join(folder, "articles.ndjson")], given, {
    stdout,
    stderr: new PassThrough(),
  });
  stdout.end();
  return { code, printed: await printed };
}

it.each(["site", "site.tar"])(
  "reports losses, broken pages and pages without an article from %s",
  async (name) => {
    const { site, findings } = JSON.parse((await check(name, { json: true })).printed);
    expect(site).toEqual({
      pages: 7,
      articles: 5,
      compared: 4,
      matching: 3,
      outcomes: { address: 4, broken_page: 1 },
    });
    expect(findings.filter(({ rule }: { rule: string }) => rule.includes("page"))).toMatchObject([
      { rule: "page-text", level: "warning", articleId: "story-1", pointer: "/content/body/4", line: 4 },
      { rule: "broken-page", articleId: null, file: join(folder, name, pathOf(posts[4]!)) },
      { rule: "page-without-article", articleId: null, file: join(folder, name, pathOf(posts[5]!)) },
    ]);
  },
);

it("says how many articles were compared, and why the others were not", async () => {
  expect((await check("site")).printed).toContain(
    "4 of 5 articles were compared with their page, and 3 match.\n  Not compared: 1 article whose page could not be read.",
  );
});

it.each([
  ["nowhere", "no such file or folder"],
  ["articles.ndjson", "no page that can be read"],
])("exits with 2 when the site is %s", async (name, reason) => {
  expect(await check(name)).toEqual({ code: 2, printed: expect.stringContaining(reason) });
});

import type { Page } from "@playwright/test";
import { decideMany } from "@/lib/api/decisions";
import { addComment } from "@/lib/api/desk";
import { listDocuments } from "@/lib/api/documents";
import { listGaps } from "@/lib/api/gaps";
import { listObjects } from "@/lib/api/objects";
import { signBatch } from "@/lib/api/signing";
import { hostileMarkup } from "@/test/hostile-markup";
import { startMediaHost, type MediaHost } from "./support/media-host";
import { openPreview } from "./support/preview";
import { expect, test } from "./support/test";

let outside: MediaHost;

test.beforeEach(async () => {
  outside = await startMediaHost();
});

test.afterEach(() => outside.close());

/** Script in every text field of the format, in ids, in types and in the names of unknown fields. */
function poisoned(text: string): object[] {
  const url = "javascript:top.pwned=1";
  const fields = (names: string): object => Object.fromEntries(names.split(" ").map((name) => [name, text]));
  const taxonomies = ["category", "tag", "system_tag", "label", "genre", text].map((type) => ({
    type,
    id: text,
  }));
  const media = ["image", "video", "gallery", "infographic", "document", text].map((type) => ({
    type,
    id: text,
  }));
  const content = {
    ...fields("title alternate_title description"),
    [text]: text,
    hero: media[0],
    body: [
      { type: "paragraph", html: text },
      { type: "quote", html: text, author_names: [text] },
      { type: "article", article: { type: "live", id: `entry ${text}` } },
      { type: text, html: text },
      ...media.map((reference) => ({ type: "media", media: { ...reference, width: text } })),
    ],
  };
  const metadata = {
    ...fields("created published updated"),
    authors: [fields("id location role contribution")],
    related: ["link", "media", "article", text].map((type) => ({ type, url, ...fields("id title") })),
    taxonomies,
  };
  const objects = {
    authors: [
      {
        ...fields("id legacy_id name role email photo bio slug"),
        system_tags: [text],
        social: [{ type: "other", url }, fields("type url")],
      },
    ],
    media: media.map((medium, index) => ({
      ...medium,
      ...fields("legacy_id title lead description html thumbnail"),
      ...{ author_names: [text], author_ids: [text], images: [text], taxonomies },
      url: index % 2 ? url : text,
      external: true,
    })),
    taxonomies: taxonomies.map((taxonomy) => ({
      ...taxonomy,
      ...fields("name slug css_class subtype description"),
    })),
  };
  return [
    { id: `stub ${text}`, objects },
    {
      id: `entry ${text}`,
      legacy_id: text,
      content: { title: text, body: [{ type: "paragraph", html: text }] },
    },
    { id: text, legacy_id: text, content, metadata, objects, opaque_data: { [text]: text, url } },
    fields("document revision"),
  ];
}

/** Whatever the markup would have left behind, in the console and in every frame that shares its origin. */
async function expectUntouched(page: Page): Promise<void> {
  await expect(page.locator("[data-skeleton]")).toHaveCount(0);
  const traces = await page.evaluate(() =>
    [document, ...[...document.querySelectorAll("iframe")].flatMap((frame) => frame.contentDocument ?? [])]
      .flatMap((each) => [
        ...each.querySelectorAll("[onerror], [onload], [ontoggle], [href^='javascript' i], img[src='x']"),
      ])
      .map((element) => element.outerHTML)
      .concat("pwned" in window ? ["a script ran"] : []),
  );
  expect(traces, page.url()).toEqual([]);
  expect(outside.requests, page.url()).toEqual([]);
}

test("script in every uploaded field stays text on every screen", async ({ galley, pageAs, blocked }) => {
  const text = `MARK"'></script><script>top.pwned=1</script><img src=x onerror=top.pwned=1><img src=${outside.origin}/a>`;
  const lines = [...poisoned(text).map((document) => JSON.stringify(document)), `{"id": ${text}`];
  const batch = await galley.upload(lines.join("\n"), text);
  const admin = galley.api("admin");
  const page = await pageAs("admin");
  const crashes: string[] = [];
  page.on("pageerror", ({ message }) => crashes.push(message));

  async function visit(path: string): Promise<void> {
    await page.goto(path);
    await expect(page.locator("main")).toContainText("MARK");
    await expectUntouched(page);
  }

  const { documents } = await admin(listDocuments, { query: { kind: "any" } });
  for (const { id, kind } of documents) {
    if (kind !== "unreadable") await admin(addComment, { params: { id }, body: { text } });
    await page.goto(`/articles/${id}`);
    const drawn =
      kind === "unreadable" ? page.locator("main") : page.locator("iframe").contentFrame().locator(".hentry");
    await expect(drawn).toContainText("MARK");
    await expectUntouched(page);
  }

  await openPreview(galley, page, text);
  for (const view of ["Legacy", "Side by side", "Source"]) {
    await page.getByRole("radio", { name: view }).click();
    for (const frame of await page.locator("iframe:visible").all()) {
      await expect(frame.contentFrame().locator(".hentry")).toContainText("MARK");
    }
    await expectUntouched(page);
  }
  for (const tab of await page.getByRole("tab").all()) {
    await tab.click();
    await expectUntouched(page);
  }

  const { gaps } = await admin(listGaps, { query: {} });
  const gap = gaps.find(({ key }) => key.includes("MARK"))!;
  const tabs = ["", "/articles", "/causes", "/sample", "/sign-off"].map((tab) => `/batches/${batch}${tab}`);
  for (const path of [
    "/",
    "/batches",
    "/articles?kind=any",
    "/causes",
    `/gaps?gap=${encodeURIComponent(gap.key)}`,
    ...tabs,
  ]) {
    await visit(path);
  }
  for (const group of ["authors", "media", "taxonomies"] as const) {
    const { objects } = await admin(listObjects, { query: { group } });
    await visit(`/library/${group}?key=${encodeURIComponent(objects[0]!.key)}`);
  }
  await visit("/audit");
  expect({ crashes, blocked }).toEqual({ crashes: [], blocked: [] });
});

test("script stays text in the sign-off report and the push plan", async ({ galley, pageAs }) => {
  const text = `MARK<img src=x onerror=top.pwned=1><img src=${outside.origin}/b>`;
  const article = (id: string): object => ({
    id: id + text,
    content: { title: text, [text]: text },
    metadata: { authors: [{ id: text }], related: [{ type: "article", id: text }] },
    objects: { authors: [{ id: text, name: text }] },
  });
  const params = { id: await galley.upload([article("sent"), article("left")], text) };
  const admin = galley.api("admin");
  await admin(decideMany, {
    params,
    body: { decision: "exclude", articleIds: [`left${text}`], comment: text },
  });
  await admin(decideMany, { params, body: { decision: "approve", filter: { state: "pending" } } });
  await admin(signBatch, { params, body: { acceptOpenGaps: true } });

  const page = await pageAs("admin");
  for (const tab of ["sign-off", "push"]) {
    await page.goto(`/batches/${params.id}/${tab}`);
    await expect(page.locator("main")).toContainText("MARK");
    await expectUntouched(page);
  }
});

test("no known trick runs or loads anything, in text or in an infographic, even one that is run", async ({
  galley,
  pageAs,
}) => {
  const tricks = hostileMarkup(outside.origin);
  const probe = `<script>
    const attempts = [() => top.document.title, () => document.cookie, () => localStorage.length, () => fetch("/api/v1/me"), () => fetch("${outside.origin}/c")];
    Promise.allSettled(attempts.map(async (attempt) => attempt())).then((results) => {
      document.body.append("Refused: " + results.filter(({ status }) => status === "rejected").length);
    });
  </script><img src="${outside.origin}/d">`;
  const graphics = [probe, ...tricks].map((html, index) => ({
    type: "infographic",
    id: String(index),
    html,
  }));
  const body = [
    ...graphics.map(({ type, id }) => ({ type: "media", media: { type, id } })),
    ...tricks.map((html) => ({ type: "paragraph", html })),
  ];
  await galley.upload([{ id: "tricks", content: { title: "Tricks", body }, objects: { media: graphics } }]);

  const page = await pageAs("editor");
  const frame = await openPreview(galley, page, "tricks");
  await expect(frame.locator(".paragraph")).toHaveCount(tricks.length);
  await expectUntouched(page);

  await frame.getByRole("button", { name: "Run in isolation" }).first().click();
  await expect(
    page.getByRole("dialog").locator("iframe").contentFrame().getByText("Refused: 5"),
  ).toBeVisible();
  await expectUntouched(page);
});

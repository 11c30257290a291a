import type { Page } from "@playwright/test";
import { allowHost } from "@/lib/api/appearance";
import { uploadLegacySite } from "@/lib/api/legacy-site";
import { adoptSiteLook } from "@/lib/api/site-look";
import { sampleId } from "@/lib/demo/paper";
import { bytesOf } from "@/test/client";
import { hostileMarkup } from "@/test/hostile-markup";
import { blogPage, documentOf, mirrorOf, post, posts, SITE, type Post } from "@/test/made-up-sites";
import { expectAccessible } from "./support/axe";
import { editPart, reading, sentPage } from "./support/desk";
import type { Galley } from "./support/galley";
import { startMediaHost } from "./support/media-host";
import { expectLoaded, openPreview } from "./support/preview";
import { expect, test } from "./support/test";

const savedPage = (page: Page) => page.getByTitle("The saved page").contentFrame();

async function addSite(galley: Galley, zip: Uint8Array): Promise<void> {
  await galley.api("admin")(uploadLegacySite, { query: { url: SITE } }, bytesOf(zip));
  await galley.siteRead();
}

test("the sample is drawn in its site's page, where pins, editing and the keys work", async ({
  galley,
  pageAs,
  blocked,
}) => {
  await galley.loadSample();
  const page = await pageAs("editor");
  // This article's page was never saved.
  const frame = await openPreview(galley, page, sampleId("tram-fares"));
  await reading(page, "Tram fares rise for the first time in six years");
  await expect(frame.locator(".band")).toHaveCSS("background-color", "rgb(13, 59, 66)");
  await expect(frame.locator(".credits")).toContainText("By Tobias Okafor");

  await page.getByRole("button", { name: "2 gaps for a developer" }).click();
  await frame.getByRole("cell", { name: "Single" }).click();
  const pin = frame.locator(".galley-pin").last();
  await expect(pin).toHaveAttribute("aria-pressed", "true");
  expect((await pin.boundingBox())!.y).toBeCloseTo((await frame.getByRole("table").boundingBox())!.y, -1);

  await editPart(page, "A single goes up");
  await page.keyboard.type(" So will dogs.");
  await page.getByRole("button", { name: "Save" }).click();
  await expect(frame.locator(".sell", { hasText: "So will dogs." })).toBeVisible();
  await page.keyboard.press("3");
  await expect(sentPage(page).locator(".galley-difference").first()).toBeVisible();
  await page.keyboard.press("6");
  await expect(page.getByText("No saved page for this article")).toBeVisible();
  expect(blocked).toEqual([]);
});

test("the Original view marks on the saved page what the export lost, until it is restored", async ({
  galley,
  pageAs,
}) => {
  await galley.loadSample();
  const page = await pageAs("editor");
  await openPreview(galley, page, sampleId("clock-stays-fast"));
  await reading(page, "Town hall clock to stay four minutes fast");
  await page.keyboard.press("6");
  const [lost, mark] = [
    savedPage(page).getByText("only watchmaker"),
    savedPage(page).locator(".galley-difference"),
  ];
  await expect(mark).toHaveText("Not in the export");
  await expect
    .poll(async () => Math.round((await mark.boundingBox())!.y - (await lost.boundingBox())!.y))
    .toBe(0);
  await expect(sentPage(page).getByText("only watchmaker")).toHaveCount(0);
  await expectAccessible(page);

  await page.keyboard.press("f");
  await page.getByRole("dialog").getByRole("button", { name: "Fix this one" }).click();
  await expect(sentPage(page).getByText("only watchmaker")).toBeVisible();
  await expect(mark).toHaveCount(0);
});

test("an admin corrects a part by clicking on the saved page, and adopts the look", async ({
  galley,
  pageAs,
}) => {
  await galley.upload(posts(7).map((p) => documentOf(p)));
  await addSite(
    galley,
    mirrorOf(posts(5), (p) => blogPage({ ...p, authors: [`Staff ${p.subject}`] })),
  );
  const page = await pageAs("admin");
  await page.goto("/settings/appearance");
  await page.getByRole("link", { name: "Learn the look" }).click();
  const preview = page.getByTitle("Article preview").contentFrame();
  await expect(preview.locator(".galley-unplaced .byline")).toBeVisible();

  // Playwright cannot aim at an element in a frame that is scaled down.
  await page.getByRole("radio", { name: "Fit the window" }).click();
  await page.getByRole("button", { name: "Byline Not found" }).click();
  await savedPage(page)
    .getByRole("link", { name: /^Staff/ })
    .click();
  await page.getByRole("button", { name: "Use this place" }).click();
  await expect(page.getByRole("button", { name: "Byline Corrected" })).toBeVisible();
  await expect(preview.locator(".b3")).toContainText(/By (Ada|Ben|Cleo)/);
  await page.getByRole("button", { name: "Adopt this look" }).click();
  await expect(page.getByRole("button", { name: "Adopted" })).toBeVisible();
  await expectAccessible(page);

  // Its page was not saved, but its pictures were.
  const frame = await openPreview(galley, page, `post-${post(6).id}`);
  await expect(frame.locator("h1")).toHaveCSS("color", "rgb(1, 2, 3)");
  await expect(frame.locator(".b5 > p").first()).toHaveCSS("font-size", "21px");
  await expect(frame.locator(".a2")).toHaveCSS("width", "500px");
  for (const picture of [".b4 img", ".pic img"]) await expectLoaded(frame.locator(picture));
  // The site hides all buttons, but not Galley's.
  await frame.locator("h1").getByText(post(6).title).hover();
  await frame.getByRole("button", { name: "Edit title" }).click();
  await expect(page.getByRole("button", { name: "Save" })).toBeVisible();
});

test("a hostile page or stylesheet runs nothing and asks no other host, even an allowed one", async ({
  galley,
  pageAs,
  blocked,
}) => {
  const outside = await startMediaHost();
  const { origin } = outside;
  await galley.api("admin")(allowHost, { body: { host: outside.host } });
  const css = `@import "${origin}/a.css"; @import url(more.css); @font-face { font-family: f; src: url(${origin}/f.woff) }
    h1 { color: rgb(4, 5, 6); font-family: f; background: \\75rl(${origin}/a.png), image-set("${origin}/b.png" 1x) }
    :root { --u: "${origin}/c.png" } p { cursor: url(${origin}/d.png), auto; background: image-set(var(--u) 1x) }`;
  const drawing = `<svg xmlns="http://www.w3.org/2000/svg" onload="top.pwned=1"><g id="i"><script>top.pwned=1</script><image href="${origin}/e.png"/></g></svg>`;
  const tricks = [
    `<style>${css}</style><img src="/evil.svg"><svg><use href="/evil.svg#i"/></svg><script src="/evil.js"></script>`,
    '<form><input id="appendChild"><input id="matches"><input id="parentNode"></form>',
    '<div style="position:fixed;inset:0;background:white">Loading</div>',
    ...hostileMarkup(origin).filter((markup) => !markup.includes("<base")),
  ];
  const pageOf = (p: Post) =>
    blogPage(
      p,
      '<link rel="stylesheet" href="/evil.css">',
      tricks.map((trick) => `<div>${trick}</div>`).join(""),
    );
  const files = {
    "evil.css": css,
    "more.css": css.replace("more", "none"),
    "evil.svg": drawing,
    "evil.js": "top.pwned=1",
  };
  await galley.upload(posts(7).map((p) => documentOf(p)));
  await addSite(galley, mirrorOf(posts(5), pageOf, files));
  await galley.api("admin")(adoptSiteLook, { body: {} });

  const page = await pageAs("editor");
  // Without any sandbox, the sanitiser and the policy alone must hold.
  await page.addInitScript(() => {
    const set = Element.prototype.setAttribute;
    Element.prototype.setAttribute = function (name, value) {
      if (name !== "sandbox") set.call(this, name, value);
    };
  });
  await page.route("**/preview/frame?*", async (route) => {
    const response = await route.fetch();
    const policy = response.headers()["content-security-policy"]!.replace(/sandbox[^;]*;/, "");
    await route.fulfill({ response, headers: { ...response.headers(), "content-security-policy": policy } });
  });
  await openPreview(galley, page, `post-${post(1).id}`);
  await reading(page, post(1).title);
  await page.keyboard.press("6");
  for (const frame of [savedPage(page), sentPage(page)]) {
    await expect(frame.locator("h1.b1")).toHaveCSS("color", "rgb(4, 5, 6)");
    await expect(frame.getByText("Loading", { exact: true })).toBeHidden();
    await expect(
      frame.locator("script, iframe, object, embed, [onerror], [onload], [href^='javascript' i]"),
    ).toHaveCount(0);
    await frame.locator("body").evaluate((body) => {
      body.append(Object.assign(document.createElement("script"), { text: "top.pwned=1" }));
    });
  }
  await expect(page.locator("iframe[sandbox]")).toHaveCount(0);
  await page.waitForLoadState("networkidle");
  expect(await page.evaluate(() => "pwned" in window)).toBe(false);
  expect([...outside.requests, ...blocked]).toEqual([]);
  outside.close();
});

import { allowHost, getLook } from "@/lib/api/appearance";
import { expectAccessible } from "./support/axe";
import { startMediaHost, type MediaHost } from "./support/media-host";
import { expectLoaded, openPreview } from "./support/preview";
import { expect, test } from "./support/test";

let pictures: MediaHost;
let stranger: MediaHost;

test.beforeEach(async () => {
  [pictures, stranger] = await Promise.all([startMediaHost(), startMediaHost()]);
});

test.afterEach(() => {
  pictures.close();
  stranger.close();
});

const illustrated = (id: string, heroUrl: string, html: string): object => ({
  id,
  content: { title: id, hero: { type: "image", id }, body: [{ type: "paragraph", html }] },
  objects: { media: [{ type: "image", id, url: heroUrl }] },
});

test("remote media load only once an admin has allowed their host", async ({ galley, pageAs }) => {
  const inline = [`${pictures.origin}/gone`, `${pictures.origin}/redirect?to=${stranger.origin}/a.svg`];
  await galley.upload([
    illustrated("remote", `${pictures.origin}/hero.svg`, inline.map((url) => `<img src="${url}">`).join("")),
  ]);

  const editors = await openPreview(galley, await pageAs("editor"), "remote");
  await expect(editors.locator(".entry-hero")).toContainText(`Image from ${pictures.host}`);
  await expect(editors.locator(".entry-hero")).toContainText("An admin can allow this one");
  await expect(editors.getByRole("button", { name: /^Allow/ })).toHaveCount(0);

  const frame = await openPreview(galley, await pageAs("admin"), "remote");
  expect(pictures.requests).toEqual([]);
  await frame
    .getByRole("button", { name: `Allow ${pictures.host}` })
    .first()
    .click();
  await expectLoaded(frame.locator(".entry-hero img"));
  await expect(frame.getByText("Image that did not load")).toHaveCount(2);
  // The frame's policy holds for redirects, which no sanitiser can see.
  expect(stranger.requests).toEqual([]);
});

test("settings show in the preview as they are typed, and are kept once saved", async ({
  galley,
  pageAs,
}) => {
  const page = await pageAs("admin");
  await page.goto("/settings/appearance");
  const frame = page.locator("iframe").contentFrame();
  await page.getByLabel("Article to preview").selectOption({ label: "Sample: Portuguese, near midnight" });
  await expect(frame.locator(".published")).toHaveText("Published 28 June 2015 at 23:40");

  await page.getByLabel("Masthead").fill("O Diário");
  await page.getByLabel("Locale").fill("pt-PT");
  await page.getByLabel("Time zone").fill("Europe/Lisb");
  await expect(page.getByText("Give a time zone such as")).toBeVisible();
  await expect(page.getByRole("button", { name: "Save" })).toBeDisabled();
  await page.getByLabel("Time zone").fill("Europe/Lisbon");
  await expect(frame.locator(".published")).toHaveText(/^Publicado 29 de junho de 2015.*00:40$/);
  await expect(frame.locator(".masthead-name")).toHaveText("O Diário");

  await page.getByLabel("Byline").selectOption("After the text");
  await page.getByLabel("Link to the original page").fill("{opaque_data.url}");
  await expect(page.getByText("https://www.selmouth-courier.example/2015/noite-de-sao-pedro")).toBeVisible();
  await page.getByRole("radio", { name: "Bulletin" }).check();
  await expect(frame.locator(".entry-title")).toHaveCSS("font-family", /^"Inter/);
  await expect(frame.locator(".entry-footer .byline")).toContainText("Inês Carvalho");
  await expectAccessible(page);

  for (const [device, width] of Object.entries({ Desktop: 1200, Tablet: 768, Phone: 390 })) {
    await page.getByRole("radio", { name: device }).click();
    await expect.poll(() => frame.locator("body").evaluate(() => innerWidth)).toBe(width);
  }

  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByText(/^Appearance saved\.?$/)).toBeVisible();
  expect((await galley.api("editor")(getLook)).appearance).toMatchObject({
    theme: "bulletin",
    timeZone: "Europe/Lisbon",
    placement: { byline: "footer" },
  });
});

test("the site's stylesheet restyles the page, but cannot break out or reach other hosts", async ({
  galley,
  pageAs,
}) => {
  await galley.api("admin")(allowHost, { body: { host: pictures.host } });
  const css = `
    @import url("${stranger.origin}/more.css");
    h1 { color: rgb(1, 2, 3); background: url(${pictures.origin}/paper.svg) }
    .long-read .entry-blurb { color: rgb(4, 5, 6); background: \\75rl(${stranger.origin}/spy.svg) }
    </style><script>top.pwned = 1</script><img src="${stranger.origin}/out.svg">`;
  const page = await pageAs("admin");
  await page.goto("/settings/appearance");
  const frame = page.locator("iframe").contentFrame();
  await page
    .getByLabel("Stylesheet file")
    .setInputFiles({ name: "site.css", mimeType: "text/css", buffer: Buffer.from(css) });

  await expect(frame.locator("h1")).toHaveCSS("color", "rgb(1, 2, 3)");
  await expect(frame.locator(".entry-blurb")).toHaveCSS("color", "rgb(4, 5, 6)");
  await expect(page.locator("h1")).not.toHaveCSS("color", "rgb(1, 2, 3)");
  await expect(page.getByText(`It asks for files from ${stranger.host}`)).toBeVisible();
  await expect.poll(() => pictures.requests).toContain("/paper.svg");
  expect(stranger.requests).toEqual([]);
  expect(await page.evaluate(() => "pwned" in window)).toBe(false);

  await page.getByRole("button", { name: "Remove the stylesheet" }).click();
  await expect(frame.locator("h1")).not.toHaveCSS("color", "rgb(1, 2, 3)");
});

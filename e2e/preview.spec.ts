import type { FrameLocator, Page } from "@playwright/test";
import { saveAppearance } from "@/lib/api/appearance";
import { sampleId } from "@/lib/demo/paper";
import { expectAccessible } from "./support/axe";
import { expectLoaded, openPreview } from "./support/preview";
import { expect, test as base } from "./support/test";

let loaded: Promise<unknown> | undefined;

/** An editor's page, and a way to open one of the sample's articles in it. */
const test = base.extend<{ desk: { page: Page; open(slug: string): Promise<FrameLocator> } }>({
  desk: async ({ galley, pageAs, blocked }, use) => {
    // These tests are of the theme. The sample's saved site has its own in site-look.spec.ts.
    await (loaded ??= galley
      .loadSample()
      .then(() => galley.api("admin")(saveAppearance, { body: { theme: "broadsheet" } })));
    const page = await pageAs("editor");
    await use({ page, open: (slug) => openPreview(galley, page, sampleId(slug)) });
    expect(blocked).toEqual([]);
  },
});

test("a feature is drawn as a newspaper's page, and leads on to its related articles", async ({ desk }) => {
  const frame = await desk.open("last-boats-out");
  await expect(frame.getByRole("heading", { level: 1 })).toHaveText(
    "The harbour that refused to become a car park",
  );
  for (const picture of [".entry-hero img", ".media-infographic img", ".media-narrow img", ".author-photo"]) {
    await expectLoaded(frame.locator(picture).first());
  }
  expect(await frame.locator(".media-narrow .media-frame").boundingBox()).toMatchObject({
    width: 300,
    height: 200,
  });
  await expect(frame.locator(".quote-author")).toHaveText("Morwenna Tregear");
  await expect(frame.locator(".galley-placeholder")).toHaveCount(0);
  const fonts = (): Promise<string[]> =>
    frame
      .locator("body")
      .evaluate(() =>
        [...document.fonts].filter(({ status }) => status === "loaded").map(({ family }) => family),
      );
  await expect.poll(fonts).toEqual(expect.arrayContaining([expect.stringContaining("Newsreader")]));
  await expectAccessible(desk.page);

  await frame.getByRole("link", { name: /sea wall by a single vote/ }).click();
  await expect(frame.getByRole("heading", { level: 1 })).toContainText("Council backs");
  await expect(frame.locator(".masthead")).toBeInViewport();
});

test("a gallery pages by button and by arrow key, and other keys reach the desk", async ({ desk }) => {
  const frame = await desk.open("year-on-the-water");
  const slide = frame.locator(".gallery-slide:visible");
  await frame.getByRole("button", { name: "Next picture" }).click();
  await expect(slide).toContainText("First light");
  await desk.page.keyboard.press("ArrowLeft");
  await desk.page.keyboard.press("ArrowLeft");
  await expect(frame.locator(".gallery-count")).toHaveText("6 / 6");
  await expectLoaded(slide.locator("img"));

  await desk.page.keyboard.press("?");
  await expect(desk.page.getByRole("dialog")).toBeVisible();
});

test("a video plays in the page, and an external one is a link", async ({ desk }) => {
  const video = (await desk.open("keeper-of-the-light")).locator("video");
  await expect(video).toHaveAttribute("poster", "/sample/lighthouse.svg");
  await video.press("Space");
  await expect.poll(() => video.evaluate((film: HTMLVideoElement) => film.currentTime)).toBeGreaterThan(0);

  const link = (await desk.open("rovers-cup")).getByRole("link", { name: "Watch on video.example" });
  await expect(link).toHaveAttribute("href", "https://video.example/watch/rovers-harwick");
});

test("a live blog shows its entries inline", async ({ desk }) => {
  const frame = await desk.open("storm-live");
  await expect(frame.locator(".live-time b")).toHaveText(["18:40", "21:05", "06:15"]);
  await expect(frame.locator(".live-entry").nth(1)).toContainText("Water is waist deep");
});

test("an infographic's script runs only on request, in a frame without an origin", async ({ desk }) => {
  const frame = await desk.open("storm-in-numbers");
  await expect(frame.locator(".html-graphic")).toBeVisible();
  await expect(frame.getByText("6.42 m", { exact: true })).toBeVisible();
  await expect(frame.getByRole("button", { name: "Show in feet" })).toHaveCount(0);

  await frame.getByRole("button", { name: "Run in isolation" }).click();
  const running = desk.page.getByRole("dialog").locator("iframe").contentFrame();
  await running.getByRole("button", { name: "Show in feet" }).click();
  await expect(running.getByText("21.1 ft")).toBeVisible();
  expect(await running.locator("body").evaluate(() => window.origin)).toBe("null");
});

test("a finding is pinned to its block, and a click goes either way", async ({ desk }) => {
  const frame = await desk.open("tram-fares");
  await expect(frame.locator(".galley-pin.galley-gap")).toHaveCount(0);
  await desk.page.getByRole("button", { name: "2 gaps for a developer" }).click();
  const [kicker, table] = [
    frame.getByRole("button", { name: /^Gap:.*kicker/ }),
    frame.locator(".galley-pin").last(),
  ];
  await frame.getByRole("cell", { name: "Single" }).click();
  await expect(table).toHaveAttribute("aria-pressed", "true");
  expect((await table.boundingBox())!.y).toBeCloseTo((await frame.getByRole("table").boundingBox())!.y, -1);

  await frame.locator(".author-card").scrollIntoViewIfNeeded();
  await expect(kicker).not.toBeInViewport();
  await desk.page.getByText("Field /content/kicker").click();
  await expect(kicker).toHaveAttribute("aria-pressed", "true");
  await expect(kicker).toBeInViewport();
  await expectAccessible(desk.page);
});

test("right-to-left text is set from the right, and a stub shows its objects", async ({ desk }) => {
  const frame = await desk.open("arabic-library");
  await expect(frame.locator(".paragraph").first()).toHaveCSS("direction", "rtl");
  const [photo, name] = await Promise.all(
    [".author-photo", ".author-name"].map((part) => frame.locator(part).first().boundingBox()),
  );
  expect(photo!.x).toBeGreaterThan(name!.x);

  const stub = await desk.open("picture-desk");
  await expect(stub.getByText("Arthur Quill")).toBeVisible();
  await expectLoaded(stub.locator(".media", { hasText: "Harvest at Selbridge" }).locator("img"));
});

import type { Page } from "@playwright/test";
import { editPart, reading, sentPage } from "@/e2e/support/desk";
import { openPreview } from "@/e2e/support/preview";
import { expect, test } from "@/e2e/support/test";
import { sampleId } from "@/lib/demo/paper";

/** Saves the screen in docs/pictures, once everything on it has loaded. */
async function take(page: Page, name: string): Promise<void> {
  await expect(page.locator("[data-skeleton]")).toHaveCount(0);
  for (const frame of page.frames()) {
    const loaded = () =>
      frame.evaluate(
        () =>
          document.fonts.status === "loaded" &&
          [...document.images].every(
            (image) =>
              image.complete || !image.checkVisibility() || image.getBoundingClientRect().top > innerHeight,
          ),
      );
    await expect.poll(loaded).toBe(true);
  }
  await page.screenshot({ path: `docs/pictures/${name}.jpg`, quality: 75, animations: "disabled" });
}

test("take the pictures of the manual, from the sample batch", async ({ galley, pageAs }) => {
  const batch = await galley.loadSample();
  const page = await pageAs("editor");
  async function open(slug: string, title: string): Promise<void> {
    await openPreview(galley, page, sampleId(slug));
    await reading(page, title);
  }

  await page.goto(`/batches/${batch}/articles`);
  await expect(page.getByText("Review these")).toBeVisible();
  await expect(page.getByRole("row").nth(5)).toBeVisible();
  await take(page, "article-list");

  await open("lifeboat-medal", "Silver medal for the coxswain who took a lifeboat up Fore Street");
  await page.keyboard.press("6");
  await expect(page.getByTitle("The saved page").contentFrame().locator(".galley-difference")).toBeVisible();
  await take(page, "overview");

  await open("ferry-replaced", "Island ferry fails her survey");
  await page.keyboard.press("n");
  await take(page, "desk");

  await open("tram-fares", "Tram fares rise for the first time in six years");
  await editPart(page, "A single goes up");
  await page.keyboard.type(" So will dogs.");
  await take(page, "edit");

  await page.getByRole("button", { name: "Save" }).click();
  await expect(sentPage(page).getByText("So will dogs.")).toBeVisible();
  await page.keyboard.press("3");
  await page.getByRole("tab", { name: /^Changes/ }).click();
  await expect(page.locator("iframe")).toHaveCount(2);
  for (const frame of await page.locator("iframe").all()) {
    await expect(frame.contentFrame().locator(".hentry")).toBeVisible();
  }
  await take(page, "side-by-side");
});

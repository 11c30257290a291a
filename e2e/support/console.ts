import { expect, type Locator, type Page } from "@playwright/test";
import { expectAccessible } from "./axe";

/** A faultless article, unless its text or `extra` brings a fault. */
export const article = (id: string, html = "The harbour board voted on Monday.", extra: object = {}) => ({
  id,
  content: { title: `Story ${id}`, body: [{ type: "paragraph", html }] },
  metadata: { published: 1431003600 },
  ...extra,
});

/** The timestamp is in milliseconds: an error with a safe fix. */
export const blockedArticle = (id: string) =>
  article(id, undefined, { metadata: { published: 1431003600000 } });

export const ndjson = (...documents: object[]): string =>
  documents.map((each) => `${JSON.stringify(each)}\n`).join("");

export const heading = (page: Page, name: string | RegExp): Locator =>
  page.getByRole("heading", { name, exact: true });

export async function openTab(page: Page, name: string): Promise<void> {
  const tab = page.getByRole("navigation", { name: "Batch" }).getByRole("link", { name, exact: true });
  await tab.click();
  await expect(tab).toHaveAttribute("aria-current", "page");
}

export async function pickFiles(
  page: Page,
  button: string,
  files: Parameters<Locator["setInputFiles"]>[0],
): Promise<void> {
  const chooser = page.waitForEvent("filechooser");
  await page.getByRole("button", { name: button }).click();
  await (await chooser).setFiles(files);
}

export async function filterBy(page: Page, filter: string, choice: string | RegExp): Promise<void> {
  await page
    .getByRole("search")
    .getByRole("button", { name: new RegExp(`^${filter}`) })
    .click();
  await page.getByRole("option", { name: choice }).click();
}

export async function confirm(page: Page, name: string | RegExp): Promise<void> {
  await page.getByRole("dialog").getByRole("button", { name }).click();
  await expect(page.getByRole("dialog")).toBeHidden();
}

export async function actOnAll(page: Page, action: string): Promise<void> {
  await page.getByRole("button", { name: "All of these" }).click();
  await page.getByRole("menuitem", { name: action }).click();
}

/** Once everything has loaded: passes axe in both schemes, and fits a phone without scrolling sideways. */
export async function expectFinished(page: Page): Promise<void> {
  await expect(page.locator("[data-skeleton]")).toHaveCount(0);
  await expectAccessible(page);
  const size = page.viewportSize()!;
  await page.setViewportSize({ width: 390, height: 844 });
  await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth), page.url()).toBe(390);
  await page.setViewportSize(size);
}

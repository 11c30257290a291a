import { expect, type FrameLocator, type Locator, type Page } from "@playwright/test";
import { listDocuments } from "@/lib/api/documents";
import type { Galley } from "./galley";

/** Opens a document by its own id, and gives the frame in which it is drawn. */
export async function openPreview(galley: Galley, page: Page, articleId: string): Promise<FrameLocator> {
  const { documents } = await galley.api("admin")(listDocuments, { query: { kind: "any", limit: 500 } });
  await page.goto(`/articles/${documents.find((row) => row.articleId === articleId)!.id}`);
  const frame = page.locator("iframe").first().contentFrame();
  await expect(frame.locator('[data-path=""]')).toBeVisible();
  return frame;
}

export async function expectLoaded(picture: Locator): Promise<void> {
  await expect
    .poll(() => picture.evaluate((image: HTMLImageElement) => image.naturalWidth))
    .toBeGreaterThan(0);
}

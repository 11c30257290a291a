import type { FrameLocator, Page } from "@playwright/test";
import { getDocumentView } from "@/lib/api/desk";
import { listDocuments } from "@/lib/api/documents";
import type { Galley } from "./galley";
import { expect } from "./test";

export const paragraph = (html: string) => ({ type: "paragraph", html });

/** A faultless article whose id is its title. */
export const article = (title: string, content: object = {}, rest: object = {}) => ({
  document: "migration.article",
  revision: "0.10",
  id: title,
  content: { title, body: [paragraph("The harbour board voted on Monday.")], ...content },
  metadata: { published: 1431003600 },
  ...rest,
});

export const sentPage = (page: Page): FrameLocator =>
  page.getByTitle("The article as it goes to Graf.ly").contentFrame();

/** Waits until the article is on the page, and has been for long enough to be decided on. */
export async function reading(page: Page, title: string): Promise<void> {
  await expect(sentPage(page).getByRole("heading", { level: 1 })).toHaveText(title);
  await expect(page.getByRole("group", { name: "Decision" }).getByRole("button").last()).toBeEnabled();
}

export const rowsIn = async (galley: Galley, batch: string) =>
  (await galley.api("lead")(listDocuments, { query: { batch, kind: "any" } })).documents;

export const statesIn = async (galley: Galley, batch: string) =>
  (await rowsIn(galley, batch)).map(({ state }) => state);

export const outgoing = async (galley: Galley, id: number) =>
  (await galley.api("lead")(getDocumentView, { params: { id } })).forms!.outgoing.document;

/** Opens the editor for a part, by keyboard. */
export async function editPart(page: Page, words: string): Promise<void> {
  await page.keyboard.press("e");
  await page.getByRole("combobox", { name: "A part, or words from it" }).fill(words);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("button", { name: "Save" })).toBeVisible();
}

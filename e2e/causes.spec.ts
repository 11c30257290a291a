import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { getBatch } from "@/lib/api/batches";
import { article, blockedArticle, confirm, expectFinished, heading, openTab } from "./support/console";
import { expect, test } from "./support/test";

const cause = (page: Page, title: RegExp) =>
  page.getByRole("list", { name: "Causes" }).locator("> li > button").filter({ hasText: title });

const withPicture = (id: string) =>
  article(id, undefined, {
    objects: { media: [{ type: "image", id, url: `/uploads/${id}.jpg`, migrate: true }] },
  });

test("a developer clears a batch cause by cause, and takes a fix back", async ({ pageAs, galley }) => {
  const id = await galley.upload([
    ...["a", "b", "c"].map(blockedArticle),
    ...["d", "e"].map(withPicture),
    article("f", "A votaÃ§Ã£o terminou."),
  ]);
  const page = await pageAs("developer");
  const dialog = page.getByRole("dialog");
  await page.goto(`/batches/${id}`);
  await expect(page.getByRole("list", { name: "Before signing" })).toContainText("5 documents have an error");
  await openTab(page, "Causes");

  await test.step("the findings download as CSV", async () => {
    const download = page.waitForEvent("download");
    await page.getByRole("link", { name: "Findings as CSV" }).click();
    expect(await readFile(await (await download).path(), "utf8")).toContain("/uploads/d.jpg");
  });

  await test.step("one finding alone", async () => {
    await cause(page, /centuries out/).click();
    await page.getByText("Only here:").first().getByRole("button").first().click();
    await expect(dialog.getByRole("deletion").first()).toContainText("1431003600000");
    await confirm(page, "Fix this one");
    await expect(cause(page, /centuries out/)).toContainText("2 documents");
    await expectFinished(page);
  });

  await test.step("a whole cause, with an answer, saved for later batches", async () => {
    await cause(page, /Incomplete address/).click();
    await page.getByRole("button", { name: "Fix all: Add the legacy site’s address" }).click();
    const address = dialog.getByLabel("The legacy site’s address");
    await address.fill("not an address");
    await expect(dialog.getByRole("alert")).toBeVisible();
    await expect(dialog.getByRole("button", { name: "Fix 2 findings" })).toBeDisabled();
    await address.fill("https://paper.example");
    await expect(dialog).toContainText("https://paper.example/uploads/d.jpg");
    await dialog.getByLabel("Apply it to later batches too").check();
    await expectFinished(page);
    await confirm(page, "Fix 2 findings");
    await expect(cause(page, /Incomplete address/)).toBeHidden();
  });

  await test.step("all that is safe", async () => {
    await page.getByRole("button", { name: "Apply all safe fixes" }).click();
    await confirm(page, "Fix 3 findings");
    await expect(heading(page, "Nothing to put right")).toBeVisible();
  });

  await test.step("undo", async () => {
    await openTab(page, "Fixes");
    await page.getByRole("button", { name: "Undo: All safe fixes" }).click();
    await confirm(page, "Undo the fix");
    await expect(page.getByRole("list", { name: "Fixes" })).toContainText("Undone");
    await expectFinished(page);
    await openTab(page, "Causes");
    await expect(cause(page, /centuries out/)).toContainText("2 documents");
  });

  const later = await galley.upload([withPicture("g"), blockedArticle("h")]);
  const blocked = async () => (await galley.api("lead")(getBatch, { params: { id: later } })).counts.blocked;
  await expect.poll(blocked).toBe(1);
});

test("notes are hidden until asked for, and a gap leads to the gap board", async ({ pageAs, galley }) => {
  await galley.upload([article("table", "<table><tr><td>1</td></tr></table>")]);
  const page = await pageAs("developer");
  await page.goto("/causes");
  await cause(page, /table/i).click();
  await expect(cause(page, /^Note/)).toHaveCount(0);
  await expect(page.getByRole("link", { name: "Open on the gap board" })).toHaveAttribute(
    "href",
    /^\/gaps\?gap=./,
  );

  await page.getByRole("radio", { name: /^Notes/ }).click();
  await expect(page).toHaveURL(/level=note/);
  await expect(cause(page, /^Note/).first()).toBeVisible();
});

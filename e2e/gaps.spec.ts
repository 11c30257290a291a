import { readFile } from "node:fs/promises";
import { expectAccessible } from "./support/axe";
import { expect, test } from "./support/test";

const article = (id: string, html: string, content: object = {}) => ({
  id,
  content: { title: `Article ${id}`, body: [{ type: "paragraph", html }], ...content },
  metadata: { published: 1431003600 },
});

test.describe.configure({ mode: "serial" });

test("a developer settles the widest gap after seeing its effect, and the rest at once", async ({
  galley,
  pageAs,
}) => {
  await galley.upload([
    article(
      "one",
      'Before <img src="https://example.org/a.jpg" alt="The quay" onerror="document.title=1"> after',
    ),
    article("two", '<img src="https://example.org/b.jpg">', { kicker: "Transport" }),
    article("three", "<table><tr><td>Friday</td></tr></table>"),
  ]);
  const page = await pageAs("developer");
  await page.goto("/gaps");
  const rows = page.getByRole("table", { name: "Gaps" }).getByRole("row");
  await expect(rows).toHaveCount(4);
  await expect(rows.nth(1)).toContainText(/Inline images.*2.*67%.*2015.*Open/s);
  await expectAccessible(page);

  await page.getByRole("link", { name: "Inline images", exact: true }).click();
  const preview = page.getByRole("region", { name: "Before and after" });
  await expect(page.getByRole("radio", { name: /Map it to an image block/ })).toBeChecked();
  await expect(preview).toContainText("New image block");
  await page.getByRole("button", { name: "Next example" }).click();
  await expect(preview).toContainText("title: The quay");
  await page.getByRole("radio", { name: "Hold the articles" }).check();
  await expect(preview).toContainText("This article would be blocked");
  await expectAccessible(page);

  await page.getByLabel("Owner").selectOption({ label: "developer" });
  await page.getByLabel("Ticket link").fill("javascript:run()");
  await page.keyboard.press("Enter");
  await expect(page.getByText("Give a full address")).toBeVisible();
  await page.getByLabel("Ticket link").fill("https://tracker.example.org/7");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("link", { name: "Open the ticket" })).toHaveAttribute(
    "href",
    "https://tracker.example.org/7",
  );
  await page.getByRole("textbox", { name: "Comment" }).fill("Mostly <b>maps</b>.");
  await page.getByRole("button", { name: "Add comment" }).click();
  await expect(page.getByRole("region", { name: "Discussion" }).getByRole("listitem")).toContainText(
    "Mostly <b>maps</b>.",
  );

  await page.getByRole("radio", { name: "Drop it" }).check();
  await page.getByRole("button", { name: "Settle this gap" }).click();
  // A toast stays for as long as the pointer is on it.
  await page.getByRole("button", { name: "Undo" }).hover();
  await expect(page.getByText("Dropped", { exact: true })).toBeVisible();
  await page.getByRole("button", { name: "Undo" }).click();
  await page.getByRole("radio", { name: /Map it to an image block/ }).check();
  await page.getByRole("button", { name: "Settle this gap" }).click();
  await expect(page.getByText("Mapped", { exact: true })).toBeVisible();

  await page.getByRole("button", { name: "As Markdown" }).click();
  await expect(page.getByRole("textbox", { name: "Markdown" })).toHaveValue(
    /\*\*Resolution:\*\* Map it to an image block/,
  );
  await page.keyboard.press("Escape");

  await page.getByRole("link", { name: "Gap board" }).click();
  await page.getByRole("radio", { name: /^Open/ }).click();
  await expect(page).toHaveURL(/status=open/);
  await page.getByRole("checkbox", { name: "Select all" }).check();
  await page.getByRole("button", { name: "Settle…" }).click();
  await expect(page.getByRole("dialog")).toContainText("Map it to an infographic");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Settle 2 gaps" }).click();
  await expect(page.getByRole("heading", { name: "Every gap is settled" })).toBeVisible();

  const download = page.waitForEvent("download");
  await page.getByRole("link", { name: "Download CSV" }).click();
  expect(await readFile(await (await download).path(), "utf8")).toContain(
    '"settled","Map it to an image block","developer"',
  );
});

test("an editor can read the board and the coverage, but not settle", async ({ pageAs }) => {
  const page = await pageAs("editor");
  await page.goto("/gaps?gap=table");
  await expect(page.getByText("Developers, leads and admins settle gaps.")).toBeVisible();
  await expect(page.getByRole("button", { name: /Reopen|Change the resolution/ })).toHaveCount(0);

  await page.goto("/gaps/coverage");
  await expect(page.getByRole("row", { name: /^\/content\/title/ })).toContainText(/3\s*100%/);
  await expect(page.getByRole("row", { name: /^\/content\/description/ })).toContainText("Unused");
  await expectAccessible(page);
});

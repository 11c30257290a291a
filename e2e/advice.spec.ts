import { article, blockedArticle, confirm, expectFinished, heading, openTab } from "./support/console";
import { expect, test } from "./support/test";

const PHOTO = '<img src="https://media.example.org/quay.jpg" width="640" height="480">';
const LIFEBOAT = "The lifeboat was launched twice on Sunday, and both crews came home.";

test("a developer unticks one item, applies the rest, and is left with the real questions", async ({
  pageAs,
  galley,
  blocked,
}) => {
  const lifeboat = { content: { title: "Lifeboat", body: [{ type: "paragraph", html: LIFEBOAT }] } };
  const id = await galley.upload([
    blockedArticle("late"),
    article("accents", "The <b>cafÃ©</b> is shut."),
    article("picture", `The quay at dawn.${PHOTO}`),
    article("first", undefined, lifeboat),
    article("second", undefined, lifeboat),
  ]);
  const page = await pageAs("developer");
  await page.goto(`/batches/${id}`);
  await page.getByRole("link", { name: "See the advice" }).click();
  await expect(heading(page, "Galley recommends 3 changes")).toBeVisible();

  const accents = page.getByRole("listitem").filter({ hasText: "Repair the characters" });
  await accents.scrollIntoViewIfNeeded();
  await expect(accents.getByRole("insertion")).toHaveText("café");
  await expect(page.getByRole("main")).toContainText("Picture: quay.jpg");
  await expect(page.getByRole("main")).not.toContainText(/<b>|<img/);
  await expectFinished(page);

  await accents.getByRole("checkbox").uncheck();
  await page.getByRole("button", { name: "Apply the advice" }).click();
  await expect(page.getByText("Galley has no more advice")).toBeVisible();
  await expect(accents).toContainText("developer left this out");
  await expect(page.getByRole("checkbox")).toHaveCount(1);
  await expectFinished(page);
  expect(blocked).toEqual([]);

  const lead = await pageAs("lead");
  await lead.goto(`/batches/${id}/advice`);
  await lead.getByRole("link", { name: /The same story under several ids/ }).click();
  await expect(lead.getByRole("button", { name: "Choose which" })).toBeVisible();
  await expectFinished(lead);
  await lead.getByRole("button", { name: "Keep only this: second" }).click();
  await expect(lead.getByText("Excluded 1 copy.")).toBeVisible();
});

test("an editor sees what a replacement would do, applies it, and undoes it", async ({ pageAs, galley }) => {
  const id = await galley.upload([
    article("one", 'The <a href="https://example.org/Wharf">Wharf</a> opens. Wharf tours are free.'),
    article("two", "Nothing about it."),
  ]);
  const page = await pageAs("editor");
  const dialog = page.getByRole("dialog");
  await page.goto(`/batches/${id}/articles`);
  await page.getByRole("button", { name: "Find and replace" }).click();

  await dialog.getByLabel("Use a pattern").check();
  await dialog.getByLabel("Find", { exact: true }).fill("(Wharf");
  await expect(dialog.getByRole("alert")).toContainText("The pattern cannot be used");
  await expect(dialog.getByRole("button", { name: "Replace", exact: true })).toBeDisabled();

  await dialog.getByLabel("Find", { exact: true }).fill("(Wharf)");
  await dialog.getByLabel("Replace with").fill("Old $1");
  await expect(dialog.getByRole("status")).toContainText("2 matches in 1 document");
  await expect(dialog.getByRole("insertion").first()).toContainText("Old");
  await expectFinished(page);
  await confirm(page, "Replace 2 matches");

  await openTab(page, "Fixes");
  await page.getByRole("button", { name: "Undo: Replace “(Wharf)” with “Old $1” in text" }).click();
  await confirm(page, "Undo the fix");
  await expect(page.getByRole("list", { name: "Fixes" })).toContainText("Undone");
});

import type { Page } from "@playwright/test";
import { actOnAll, article, blockedArticle, confirm, expectFinished, filterBy } from "./support/console";
import { reading } from "./support/desk";
import { withRouterBehind } from "./support/router";
import { expect, test } from "./support/test";

test.describe.configure({ mode: "serial" });

const expectTotal = (page: Page, total: string) =>
  expect(page.getByRole("main").getByRole("status").first()).toHaveText(total);
const row = (page: Page, id: string) =>
  page.getByRole("row").filter({ has: page.getByRole("link", { name: `Story ${id}`, exact: true }) });

test("filters and pages live in the address", async ({ pageAs, galley }) => {
  const signed = article("signed", "A eleição terminou.", {
    metadata: { published: 1300000000, authors: [{ id: "7" }], taxonomies: [{ type: "tag", id: "7" }] },
    objects: {
      authors: [{ id: "7", name: "Inês Gonçalves" }],
      taxonomies: [{ type: "tag", id: "7", name: "Eleições", slug: "eleicoes" }],
    },
  });
  const id = await galley.upload([
    signed,
    blockedArticle("blocked"),
    ...Array.from({ length: 58 }, (_, n) => article(`${n}`)),
  ]);
  const page = await pageAs("editor");
  await page.goto(`/batches/${id}/articles`);
  await expectTotal(page, "60 articles");

  await withRouterBehind(page, async () => {
    await page.getByRole("button", { name: "Next", exact: true }).click();
    await expect(row(page, "57")).toBeVisible();
    await page.goBack();
  });
  await expect(row(page, "signed")).toBeVisible();

  await withRouterBehind(page, async () => {
    await page.getByRole("searchbox").fill("zeppelin");
    await page.getByRole("link", { name: "Clear the filters" }).click();
  });
  await expectTotal(page, "60 articles");

  await filterBy(page, "Author", "Inês Gonçalves");
  await filterBy(page, "Category or tag", "Eleições");
  await page.getByRole("search").getByRole("button", { name: "Published" }).click();
  await page.getByLabel("To", { exact: true }).fill("2011-12-31");
  await page.getByRole("button", { name: "Apply" }).click();
  await page.reload();
  await expectTotal(page, "1 article");
  await expect(page.getByRole("search")).toContainText(/Inês Gonçalves.*Eleições.*up to 31 Dec 2011/);
  await expectFinished(page);
  await expect(page.getByRole("link", { name: "Review these" })).toHaveAttribute(
    "href",
    /^\/review\?.*author=author%3A7/,
  );

  await filterBy(page, "State", "Blocked");
  await page.getByRole("link", { name: "Clear the filters" }).click();
  await expectTotal(page, "60 articles");
  await page.getByRole("searchbox").fill('"a eleicao" goncal');
  await expectTotal(page, "1 article");
  await expect(row(page, "signed").locator("mark")).toHaveText(["A eleição", "Gonçalves"]);
  await expectFinished(page);

  await page.getByRole("searchbox").fill("");
  await expectTotal(page, "60 articles");
  const byTitle = page.getByRole("columnheader", { name: "Title" });
  await byTitle.getByRole("button").click();
  await expect(byTitle).toHaveAttribute("aria-sort", "ascending");
  await byTitle.getByRole("button").click();
  await expect(page).toHaveURL(/sort=-title/);
  const titles = page.getByRole("table").getByRole("link");
  await expect(titles.nth(1)).toHaveText("Story blocked");
  await page.getByRole("link", { name: "Review these" }).click();
  await reading(page, "Story signed");
  await page.keyboard.press("j");
  await reading(page, "Story blocked");
});

test("the search opens an article from the keyboard", async ({ pageAs }) => {
  const page = await pageAs("editor");
  await page.goto("/batches");
  await expect(page.getByRole("table")).toBeVisible();
  await expectFinished(page);
  await page.keyboard.press("/");
  await page.getByRole("combobox").fill("story signed");
  await expect(page.getByRole("option", { name: /^Story signed/ })).toBeVisible();
  await expectFinished(page);
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL(/\/articles\/\d+/);
});

test("a selection is assigned, and waits in that person's queue", async ({ pageAs }) => {
  const editor = await pageAs("editor");
  const lead = await pageAs("lead");
  await lead.goto("/articles");
  for (const id of ["1", "2"]) await row(lead, id).getByRole("checkbox").check();
  await lead.getByRole("group", { name: "Selection" }).getByRole("button", { name: "Assign" }).click();
  await lead.getByLabel("Assign to").selectOption({ label: "editor" });
  await confirm(lead, "Assign");

  await editor.goto("/");
  await editor.getByRole("link", { name: "My queue 2" }).click();
  await expectTotal(editor, "2 articles");
});

test("bulk approval counts first, skips what is blocked and spares earlier decisions", async ({ pageAs }) => {
  const page = await pageAs("editor");
  const dialog = page.getByRole("dialog");
  await page.goto("/articles");
  await row(page, "3").getByRole("checkbox").check();
  await page.getByRole("group", { name: "Selection" }).getByRole("button", { name: "Exclude" }).click();
  await confirm(page, "Exclude 1 article");

  await actOnAll(page, "Approve");
  await expect(dialog).toContainText("1 blocked article will be skipped");
  await expectFinished(page);
  await confirm(page, "Approve 58 articles");
  await expect(row(page, "4")).toContainText("Approved in bulk");
  await expect(row(page, "3")).toContainText("Excluded");
  await expect(row(page, "blocked")).toContainText("Blocked");

  await actOnAll(page, "Approve");
  await expect(dialog).toContainText("1 article will be skipped: a decision by filter lifts no exclusion");
  await expect(dialog.getByRole("button", { name: "Approve 0 articles" })).toBeDisabled();
});

test("a developer can look but not decide", async ({ pageAs }) => {
  const page = await pageAs("developer");
  await page.goto("/articles");
  await expect(page.getByRole("button", { name: "Account: developer" })).toBeVisible();
  await expectTotal(page, "60 articles");
  await expect(page.getByRole("checkbox")).toHaveCount(0);
  await expect(page.getByRole("button", { name: "All of these" })).toHaveCount(0);
});

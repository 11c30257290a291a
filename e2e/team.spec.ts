import type { Page } from "@playwright/test";
import { getTeamProgress } from "@/lib/api/team";
import { expectAccessible } from "./support/axe";
import { article, reading, rowsIn, sentPage, statesIn } from "./support/desk";
import { expect, test } from "./support/test";

const heading = (page: Page) => sentPage(page).getByRole("heading", { level: 1 });
const end = (page: Page) => page.getByRole("heading", { name: /the last one|Colleagues have the rest/ });

/** Approves whatever the queue brings, and gives the titles that were shown. */
async function readToTheEnd(page: Page): Promise<string[]> {
  const read: string[] = [];
  const approve = page.getByRole("button", { name: "Approve", disabled: false });
  for (;;) {
    await expect(end(page).or(approve)).toBeVisible();
    if (await end(page).isVisible()) return read;
    const title = await heading(page).innerText();
    read.push(title);
    await page.keyboard.press("a");
    await expect(page.getByText(`Approved “${title}”`)).toBeVisible();
  }
}

test("two editors share a queue without meeting", async ({ galley, pageAs }) => {
  // Long enough that the desks lease ahead at first, and take one article at a time near the end.
  const titles = Array.from({ length: 14 }, (_, n) => `Story ${n + 10}`);
  const batch = await galley.upload(titles.map((title) => article(title)));
  const pages = [await pageAs("editor", "Rita"), await pageAs("editor", "Omar")];
  for (const page of pages) await page.goto(`/batches/${batch}`);
  const buttons = pages.map((page) => page.getByRole("link", { name: "Review pending" }));
  for (const button of buttons) await expect(button).toBeVisible();
  await Promise.all(buttons.map((button) => button.click()));

  const [rita = [], omar = []] = await Promise.all(pages.map(readToTheEnd));
  expect([...rita, ...omar].sort()).toEqual(titles);
  expect(Math.min(rita.length, omar.length)).toBeGreaterThan(0);
  await expect.poll(() => statesIn(galley, batch)).toEqual(titles.map(() => "approved"));
  expect(await galley.api("lead")(getTeamProgress, { params: { id: batch } })).toMatchObject({
    today: 14,
    people: [
      { name: "Omar", decided: omar.length },
      { name: "Rita", decided: rita.length },
    ],
  });
});

test("a queue says who has the last article, a link still opens it, and leaving frees it", async ({
  galley,
  pageAs,
}) => {
  const batch = await galley.upload([article("Held"), article("Free")]);
  const [rita, omar] = [await pageAs("editor", "Rita"), await pageAs("editor", "Omar")];
  const queue = `/review?batch=${batch}&state=pending`;
  await rita.goto(queue);
  await reading(rita, "Held");
  await omar.goto(queue);
  await reading(omar, "Free");
  await omar.keyboard.press("a");
  const leased = omar.getByRole("list", { name: "With colleagues" });
  await expect(leased).toContainText(/Held.*Rita/);
  await expect(omar.getByRole("link", { name: "Go through the rest" })).toBeHidden();
  await expectAccessible(omar);

  await leased.getByRole("link", { name: "Held" }).click();
  await reading(omar, "Held");
  await expect(omar.getByText("Rita has this article open too.")).toBeVisible();
  await expectAccessible(omar);

  await omar.goto(queue);
  await expect(omar.getByRole("heading", { name: "Colleagues have the rest" })).toBeVisible();
  await expectAccessible(omar);
  await rita.getByRole("link", { name: "Back to the list" }).click();
  await reading(omar, "Held");

  await rita.goto(queue);
  await expect(rita.getByRole("list", { name: "With colleagues" })).toContainText("Omar");
  await omar.goto("about:blank");
  await reading(rita, "Held");
});

test("a lead renames a batch, splits it and sees who has how much", async ({ galley, pageAs }) => {
  const batch = await galley.upload(["A", "B", "C"].map((title) => article(title)));
  for (const name of ["Omar", "Rita"]) await galley.token("editor", name);
  const page = await pageAs("lead");
  await page.goto(`/batches/${batch}`);
  await page.getByRole("button", { name: "More about this batch" }).click();
  await page.getByRole("menuitem", { name: "Rename" }).click();
  await page.getByLabel("Name", { exact: true }).fill("Harbour news");
  await expectAccessible(page);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Harbour news");

  await page.getByRole("button", { name: "Split among editors" }).click();
  await expect(page.getByRole("list", { name: "People" })).toContainText(
    /Omar\s*2 articles.*Rita\s*1 article/,
  );
  await expectAccessible(page);
  await page.getByRole("button", { name: "Split 3 articles" }).click();
  const table = page.getByRole("table", { name: "Progress by person" });
  await expect(table.getByRole("row", { name: /Omar/ }).getByRole("link")).toHaveText("2");
  expect((await rowsIn(galley, batch)).map(({ assignee }) => assignee?.name)).toEqual([
    "Omar",
    "Omar",
    "Rita",
  ]);
  await expectAccessible(page);
});

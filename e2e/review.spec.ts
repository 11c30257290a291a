import { expectAccessible } from "./support/axe";
import { article, paragraph, reading, rowsIn, sentPage, statesIn } from "./support/desk";
import { withRouterBehind } from "./support/router";
import { expect, test } from "./support/test";

test("an editor reviews a queue with the keyboard alone", async ({ galley, pageAs }) => {
  const broken = article("Four", { hero: { type: "image", id: "gone" } });
  const batch = await galley.upload([article("One"), article("Two"), article("Three"), broken]);
  const page = await pageAs("editor");
  const press = (key: string) => page.keyboard.press(key);
  await page.goto(`/review?batch=${batch}&state=pending`);
  await reading(page, "One");
  await expect(page.getByRole("navigation", { name: "Queue" })).toContainText("1 of 4");

  await press("?");
  await expect(page.getByRole("dialog", { name: "Keys" })).toContainText("Request changes");
  await press("a");
  await press("Escape");
  await press("x");
  await reading(page, "Two");
  await press("u");
  await reading(page, "One");
  expect(await statesIn(galley, batch)).toEqual(["pending", "pending", "pending", "pending"]);

  // A key that is held down decides once, however long the next article has been there.
  await page.keyboard.down("a");
  await reading(page, "Two");
  await page.keyboard.down("a");
  await page.keyboard.up("a");
  await press("r");
  await page.keyboard.type("Says Monday, was a Sunday");
  await press("Enter");
  await reading(page, "Three");
  await press("b");
  await reading(page, "Two");
  await expect(page.getByRole("complementary", { name: "Review" })).toContainText(
    "Says Monday, was a Sunday",
  );
  await press("s");
  await reading(page, "Three");
  await press("s");
  await reading(page, "Four");
  await press("a");
  await expect(page.getByRole("list", { name: "Findings" }).locator("[aria-current]")).toContainText("Error");
  await press("x");

  await expect(page.getByText("1 article is still in this queue.")).toBeVisible();
  expect(await statesIn(galley, batch)).toEqual(["approved", "changes_requested", "pending", "excluded"]);
  await expectAccessible(page);
  await page.getByRole("link", { name: "Go through the rest" }).press("Enter");
  await reading(page, "Three");
});

test("a burst of keys decides only the article that was on screen", async ({ galley, pageAs }) => {
  const batch = await galley.upload([article("Seen"), article("Unseen"), article("Unseen too")]);
  const page = await pageAs("editor");
  await page.goto(`/review?batch=${batch}`);
  await reading(page, "Seen");
  await page.evaluate(() => {
    for (const key of "aaxa") window.dispatchEvent(new KeyboardEvent("keydown", { key }));
  });
  await reading(page, "Unseen");
  await expect.poll(() => statesIn(galley, batch)).toEqual(["approved", "pending", "pending"]);
});

test("a link is followed even before the router has caught up with the queue", async ({ galley, pageAs }) => {
  const metadata = { published: 1431003600, related: [{ type: "article", id: "Earlier" }] };
  const [first] = await rowsIn(
    galley,
    await galley.upload([article("Earlier"), article("Later", {}, { metadata })]),
  );
  const page = await pageAs("editor");
  await page.goto(`/articles/${first!.id}`);
  await reading(page, "Earlier");
  await withRouterBehind(page, async () => {
    await page.keyboard.press("s");
    await sentPage(page).getByRole("link", { name: "Earlier" }).click();
  });
  await reading(page, "Earlier");
  await expect(page).toHaveURL(`/articles/${first!.id}`);
});

test("an editor follows a finding, fixes it, compares, comments and approves", async ({ galley, pageAs }) => {
  const others = ["One <b>cafÃ©</b>.", "<font>Two</font>", "<font>Three</font>"].map(paragraph);
  const batch = await galley.upload([
    article("Garbled", { body: [paragraph("Fine."), paragraph("AtÃ© logo."), ...others] }),
  ]);
  const page = await pageAs("editor", "Rita");
  const panel = page.getByRole("complementary", { name: "Review" });
  await page.goto(`/review?batch=${batch}`);
  await reading(page, "Garbled");
  await sentPage(page)
    .getByRole("button", { name: /Garbled accents/ })
    .first()
    .click();
  await expect(panel.locator("li[aria-current]")).toContainText("Garbled accents");
  await expect(page).toHaveURL(/at=%2Fcontent%2Fbody%2F1%2Fhtml/);
  await page.reload();
  await expect(panel.locator("li[aria-current]")).toContainText("Garbled accents");
  await expectAccessible(page);

  const card = panel.getByRole("list", { name: "Findings" }).getByRole("listitem");
  await expect(card).toHaveCount(1);
  await expect(panel.getByRole("button", { name: "1 gap for a developer" })).toBeVisible();
  await card.getByRole("button", { name: "Next place" }).click();
  await expect(card).toContainText(
    "Place 2 of 2The paragraph “One cafÃ©.” has garbled characters: “One cafÃ©.”",
  );
  await card.getByRole("button", { name: "Next place" }).click();
  await expect(card).toContainText("Place 1 of 2");

  await page.keyboard.press("f");
  await page.getByRole("radio", { name: "This finding" }).click();
  await page.getByRole("dialog").locator("[type=submit]").click();
  await expect(sentPage(page).getByText("Até logo.")).toBeVisible();
  await page.getByRole("radio", { name: "Legacy" }).click();
  await expect(page.getByText("This is the original. What goes to Graf.ly has 1 change.")).toBeVisible();
  await page.keyboard.press("3");
  await expect(panel.getByRole("list", { name: "Changes" })).toContainText("Até");
  await expectAccessible(page);
  await page.keyboard.press("4");
  await expect(page.getByRole("region", { name: "Source" })).toContainText("AtÃ© logo.");
  await page.keyboard.press("2");

  await sentPage(page).getByText("Fine.").hover();
  await sentPage(page).getByRole("button", { name: "Comment on paragraph" }).first().click();
  await expect(page.getByLabel("Write a comment")).toBeFocused();
  await page.keyboard.type("a short one, x marks it");
  await page.keyboard.press("Enter");
  await expect(sentPage(page).getByRole("button", { name: /Comment by Rita/ })).toBeVisible();
  await panel.getByRole("button", { name: "Assign" }).click();
  await page.getByRole("menuitemradio", { name: "Rita (you)" }).click();
  await panel.getByRole("tab", { name: "History" }).click();
  await expect(panel.getByRole("list", { name: "History" })).toContainText(
    /Assigned to Rita.*a short one.*Garbled accents.*Uploaded/,
  );
  await expectAccessible(page);

  await page.goto("/review?assignee=me&state=pending");
  await reading(page, "Garbled");
  await page.getByRole("button", { name: "Approve" }).click();
  await expect(page.getByText("Nothing in this queue is waiting for a decision.")).toBeVisible();
});

test("a revision shows what changed, and the one that it replaced is read-only", async ({
  galley,
  pageAs,
}) => {
  const filler = Array.from({ length: 30 }, (_, n) => paragraph(`Item ${n}.`));
  const voted = (day: string) =>
    article("Revised", { body: [...filler, paragraph(`It voted on ${day}.`), ...filler] });
  const [old] = await rowsIn(galley, await galley.upload([voted("Monday")], "first"));
  await galley.upload([voted("Sunday")], "second");
  const page = await pageAs("editor");
  await page.goto(`/articles/${old!.id}`);
  await expect(page.getByText("A later revision has replaced this one.")).toBeVisible();
  await expect(page.getByRole("group", { name: "Decision" })).toBeHidden();
  await page.getByRole("link", { name: "Open the current one" }).click();
  await reading(page, "Revised");
  await page.keyboard.press("5");
  await expect(page.getByRole("list", { name: "Changes" }).locator("ins")).toHaveText(/Sunday/);
  const before = page.getByTitle("The previous revision").contentFrame().getByText("on Monday");
  const after = page.getByTitle("The article as uploaded").contentFrame().getByText("on Sunday");
  await expect(before).toBeVisible();
  await expect(after).not.toBeInViewport();
  await page.getByRole("list", { name: "Changes" }).getByRole("button", { name: "Paragraph" }).click();
  await expect(before).toBeInViewport();
  await expect(after).toBeInViewport();
  await page.goBack();
  await expect(page.getByText("A later revision has replaced this one.")).toBeVisible();
});

test("the desk works on a phone", async ({ galley, pageAs }) => {
  const batch = await galley.upload([
    article("Pocket", { body: [paragraph("AtÃ© logo.")] }),
    article("Next"),
  ]);
  const page = await pageAs("editor");
  await page.setViewportSize({ width: 390, height: 800 });
  await page.goto(`/review?batch=${batch}`);
  await reading(page, "Pocket");
  await page.getByRole("button", { name: /1 finding/ }).click();
  await expect(page.getByRole("list", { name: "Findings" })).toBeVisible();
  await expect(page.getByRole("button", { name: "Approve" })).toBeInViewport({ ratio: 1 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  await expectAccessible(page);
  await page.getByRole("button", { name: "Approve" }).click();
  await reading(page, "Next");
});

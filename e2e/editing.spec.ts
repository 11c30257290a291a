import { saveAppearance } from "@/lib/api/appearance";
import { valueAt } from "@/lib/core/format/pointer";
import { expectAccessible } from "./support/axe";
import { article, editPart, outgoing, paragraph, reading, rowsIn, sentPage, statesIn } from "./support/desk";
import { expect, test } from "./support/test";

test("a paragraph keeps all the markup that was not touched, and none of it is live", async ({
  galley,
  pageAs,
  blocked,
}) => {
  const kept =
    `Caf&eacute; <A HREF='https://example.org/?a=1&amp;b=2' target=_blank>open</A> <font color=red>late</font>` +
    `<img src="https://example.org/x.png" onerror="top.ran=1"><!--more--><script>top.ran=1</script><i>!</i>`;
  const [row] = await rowsIn(
    galley,
    await galley.upload([article("Markup", { body: [paragraph(`${kept} The end`)] })]),
  );
  const html = async () => valueAt(await outgoing(galley, row!.id), "/content/body/0/html");
  const page = await pageAs("editor");
  await page.goto(`/articles/${row!.id}`);
  await reading(page, "Markup");
  await editPart(page, "paragraph");
  const box = page.getByRole("textbox", { name: "paragraph" });
  await expect(box).toBeFocused();
  expect(await box.innerHTML()).not.toMatch(/<img|<script|<font|onerror/);
  await expectAccessible(page);

  await page.keyboard.type(" <&> ");
  await page.keyboard.press("Control+b");
  await page.keyboard.type("bold");
  await page.keyboard.press("Enter");
  await expect(sentPage(page).getByText("The end <&> bold")).toBeVisible();
  expect(await html()).toBe(`${kept} The end &lt;&amp;&gt; <b>bold</b>`);

  await reading(page, "Markup");
  await editPart(page, "paragraph");
  await box.getByText("open").click();
  await page.getByRole("button", { name: "Link", exact: true }).click();
  await page.getByLabel("Link address").fill("https://example.org/new");
  await page.keyboard.press("Enter");
  await page.getByRole("button", { name: "Save" }).click();
  await expect.poll(html).toContain(`<A href="https://example.org/new" target=_blank>open</a>`);

  await reading(page, "Markup");
  await page.keyboard.press("u");
  await page.keyboard.press("u");
  await expect.poll(html).toBe(`${kept} The end`);
  expect(await page.evaluate(() => "ran" in window)).toBe(false);
  expect(blocked).toEqual([]);
});

test("an editor corrects the title, caption, date, byline and tags", async ({ galley, pageAs }) => {
  await galley.api("admin")(saveAppearance, { body: { timeZone: "Europe/Lisbon" } });
  const hero = { type: "image", id: "quay" };
  const objects = {
    media: [{ ...hero, title: "The quay", url: "https://example.org/quay.jpg" }],
    authors: [{ id: "ines", name: "Inês Sá" }],
  };
  const [, row] = await rowsIn(
    galley,
    await galley.upload([article("Lender", { hero }, { objects }), article("Tpyo", { hero })]),
  );
  const page = await pageAs("editor");
  async function save(shown: string | RegExp): Promise<void> {
    await page.getByRole("button", { name: "Save" }).click();
    await expect(page.getByRole("dialog")).toBeHidden();
    await expect(sentPage(page).getByText(shown).first()).toBeVisible();
  }

  await page.goto(`/articles/${row!.id}?view=legacy`);
  await page
    .getByTitle("The article as uploaded")
    .contentFrame()
    .getByRole("heading", { name: "Tpyo" })
    .dblclick();
  await page.getByRole("textbox", { name: "title" }).fill("Typo");
  await save("Typo");

  await editPart(page, "caption");
  await expect(page.getByText("2 articles share this medium")).toBeVisible();
  await page.getByRole("textbox", { name: "Caption" }).fill("At dawn");
  await page.getByLabel("Credits").fill("Agency");
  await save("At dawn");

  await editPart(page, "dates");
  await page.getByLabel("Published").fill("2015-07-01T00:30");
  await save(/1 July 2015/);

  await editPart(page, "byline");
  await page.getByRole("button", { name: "Add an author" }).click();
  await page.keyboard.type("ines");
  await page.getByRole("option", { name: /Inês Sá/ }).click();
  await page.getByLabel("Location").fill("Faro");
  await expectAccessible(page);
  await save("Inês Sá");

  await editPart(page, "tags");
  await page.getByRole("button", { name: "Add a tag" }).click();
  await page.keyboard.type("Harbours");
  await page.getByRole("option", { name: "Create “Harbours”" }).click();
  await save("Harbours");

  expect((await outgoing(galley, row!.id)).metadata).toMatchObject({
    published: Date.parse("2015-06-30T23:30Z") / 1000,
    authors: [{ id: "ines", location: "Faro" }],
    taxonomies: [{ type: "tag" }],
  });
});

test("two editors at once overwrite neither each other's text nor each other's decision", async ({
  galley,
  pageAs,
}) => {
  const batch = await galley.upload([article("Race"), article("After the race")]);
  const [race] = await rowsIn(galley, batch);
  const [first, second] = [await pageAs("editor", "Rita"), await pageAs("editor", "Omar")];
  for (const [page, title] of [
    [first, "Rita’s title"],
    [second, "Omar’s title"],
  ] as const) {
    await page.goto(`/articles/${race!.id}?batch=${batch}`);
    await reading(page, "Race");
    await editPart(page, "title: race");
    await page.getByRole("textbox", { name: "title" }).fill(title);
  }
  await first.keyboard.press("Enter");
  await reading(first, "Rita’s title");
  await second.keyboard.press("Enter");
  await expect(second.getByRole("dialog").getByRole("alert")).toContainText(
    /Rita changed the title.*Rita’s title/,
  );
  await expect(second.getByRole("textbox", { name: "title" })).toHaveText("Omar’s title");
  await second.getByRole("button", { name: "Replace with mine" }).click();
  await reading(second, "Omar’s title");

  // The first editor's page still shows her own title.
  await first.keyboard.press("a");
  await expect(first.getByRole("main").getByRole("alert")).toContainText(
    /has changed since you opened it.*Omar/,
  );
  await reading(first, "Omar’s title");
  expect(await statesIn(galley, batch)).toEqual(["pending", "pending"]);

  await first.keyboard.press("a");
  await expect.poll(() => statesIn(galley, batch)).toEqual(["approved", "pending"]);
  await second.keyboard.press("x");
  await expect(second.getByRole("main").getByRole("alert")).toContainText(
    "Rita approved it while you were reading.",
  );
  expect(await statesIn(galley, batch)).toEqual(["approved", "pending"]);
});

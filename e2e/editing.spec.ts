import { allowHost, saveAppearance } from "@/lib/api/appearance";
import { asList, asObject } from "@/lib/core/format/json";
import { valueAt } from "@/lib/core/format/pointer";
import { expectAccessible } from "./support/axe";
import { article, editPart, outgoing, paragraph, reading, rowsIn, sentPage, statesIn } from "./support/desk";
import { startMediaHost } from "./support/media-host";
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
  await expect(page.getByText("2 articles share this caption")).toBeVisible();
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

test("an editor repairs an article without ids, by keyboard, and Esc asks before it discards", async ({
  galley,
  pageAs,
  blocked,
}) => {
  const media = await startMediaHost();
  await galley.api("admin")(allowHost, { body: { host: media.host } });
  const objects = {
    media: [
      { type: "image", id: "7", title: "Trawler at dusk", url: `${media.origin}/trawler.jpg` },
      { type: "image", id: "8", title: "Trawler in dock", url: "https://outside.example/dock.jpg" },
    ],
    authors: [{ id: "9", name: "m. costa" }],
  };
  const body = [
    paragraph("Caf&eacute; <b>shut. Boats</b> idle."),
    paragraph("The fleet"),
    paragraph("sails."),
    { type: "media", media: { type: "image", id: "gone" } },
  ];
  const metadata = { published: 1431003600, authors: [{ id: "9" }] };
  const [row] = await rowsIn(
    galley,
    await galley.upload([article("Repair", { body }, { objects, metadata })]),
  );
  const sent = async (path: string) => valueAt(await outgoing(galley, row!.id), path);
  const blocks = async () =>
    asList(await sent("/content/body"))
      .map(asObject)
      .map(({ html, media: medium }) => html ?? asObject(medium).id);
  const page = await pageAs("editor");
  const press = (key: string) => page.keyboard.press(key);
  await page.goto(`/articles/${row!.id}`);
  await reading(page, "Repair");

  await page.getByRole("button", { name: "Choose a replacement" }).click();
  await page.getByRole("combobox", { name: "Find the image" }).fill("trawler");
  await expect(page.getByRole("option")).toHaveCount(2);
  const thumbnail = page.getByRole("option", { name: /at dusk/ }).locator("iframe");
  await expect(thumbnail.contentFrame().locator("img")).toHaveJSProperty("naturalWidth", 30);
  await expect(page.getByRole("option", { name: /in dock/ }).locator("iframe, img")).toHaveCount(0);
  await expectAccessible(page);
  await page.getByRole("option", { name: /at dusk/ }).click();
  await expect(page.getByRole("list", { name: "Before and after" })).toContainText("Trawler at dusk");
  await expect(page.getByRole("button", { name: "Fix this one" })).toBeEnabled();
  await press("Enter");
  await expect(page.getByRole("dialog")).toBeHidden();

  await reading(page, "Repair");
  await press("m");
  const selected = (name: string | RegExp) =>
    expect(page.getByRole("list", { name: "The body" }).getByRole("button", { name })).toBeFocused();
  await selected("Café shut. Boats idle.");
  await expectAccessible(page);
  await press("Enter");
  await expect(page.getByRole("textbox", { name: "paragraph" })).toBeFocused();
  for (let left = "Boats idle.".length; left > 0; left--) await press("ArrowLeft");
  await press("Alt+Enter");
  await selected(/^Café shut\.$/);
  await expect(page.getByRole("button", { name: "Boats idle.", exact: true })).toBeVisible();
  await press("ArrowDown");
  await press("ArrowDown");
  await selected("The fleet");
  await press("j");
  await selected("The fleet sails.");
  await press("Alt+ArrowUp");
  await press("Alt+ArrowUp");
  await expect(page.getByText("Moved a paragraph")).toBeVisible();

  await press("i");
  await expect(page.getByRole("textbox", { name: "new paragraph" })).toBeFocused();
  await page.keyboard.type("Ice is");
  await press("Escape");
  await expect(page.getByRole("button", { name: "Keep editing" })).toBeFocused();
  await expectAccessible(page);
  await press("Escape");
  await expect(page.getByRole("textbox", { name: "new paragraph" })).toBeFocused();
  await page.keyboard.type(" short.");
  await press("Enter");
  await selected("Ice is short.");
  const texts = ["The fleet sails.", "Ice is short.", "Caf&eacute; <b>shut.</b>", "<b>Boats</b> idle."];
  expect(await blocks()).toEqual([...texts, "7"]);

  for (let step = 0; step < 3; step++) await press("ArrowDown");
  await selected(/Trawler at dusk/);
  await press("h");
  await expect(page.getByRole("region", { name: "Hero" })).toContainText("Trawler at dusk");
  await press("Enter");
  await page.getByRole("radio", { name: "New address" }).click();
  await page.getByLabel("The picture’s address").fill(`${media.origin}/nets.jpg`);
  await press("Enter");
  await expect(page.getByText("Replaced a picture")).toBeVisible();
  await selected(/nets\.jpg/);
  await press("Delete");
  await expect(page.getByText("Removed a picture")).toBeVisible();
  expect(await blocks()).toEqual(texts);
  await press("u");
  await expect.poll(blocks).toEqual([...texts, expect.stringMatching(/^galley-picture-/)]);
  expect(await sent("/content/hero")).toEqual({ type: "image", id: "7" });
  await page.getByRole("button", { name: "Done" }).click();

  await reading(page, "Repair");
  await editPart(page, "title: repair");
  await page.keyboard.type(" typed");
  await press("Escape");
  await page.getByRole("button", { name: "Discard" }).click();
  await expect(page.getByRole("dialog")).toBeHidden();

  await page.goto("/library/authors");
  await page.getByRole("button", { name: "m. costa" }).click();
  await page.getByRole("button", { name: "Edit", exact: true }).click();
  await page.getByLabel("Name").fill("Marta Costa");
  await page.getByLabel("Role").fill("Reporter");
  await expectAccessible(page);
  await press("Escape");
  await page.getByRole("button", { name: "Keep editing" }).click();
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByRole("dialog", { name: "Marta Costa" })).toContainText("Reporter");
  await page.getByRole("button", { name: "Undo the edit" }).click();
  await expect(page.getByRole("dialog", { name: "m. costa" })).toBeVisible();
  media.close();
  expect(blocked).toEqual([]);
});

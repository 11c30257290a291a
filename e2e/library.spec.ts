import { expectAccessible } from "./support/axe";
import { article, rowsIn } from "./support/desk";
import { expect, test } from "./support/test";

test("an editor finds a duplicate author, merges it and takes the merge back", async ({ galley, pageAs }) => {
  const by = (id: string, name: string) => ({
    metadata: { published: 1431003600, authors: [{ id }] },
    objects: { authors: [{ id, name }] },
  });
  const batch = await galley.upload([
    article("One", {}, by("1", "Inês Sá")),
    article("Two", {}, by("2", "INES SA")),
    article("Three", {}, by("3", "Omar Reed")),
  ]);
  const bylines = async () => (await rowsIn(galley, batch)).map(({ byline }) => byline);
  const page = await pageAs("editor");
  await page.goto("/library/authors");
  await page.getByRole("searchbox", { name: "Search authors" }).fill("ines");
  await expect(page.getByRole("row")).toHaveText([/Name/, /Inês Sá.*1 article/, /INES SA/]);
  await expectAccessible(page);

  await page.getByRole("radio", { name: "Likely duplicates" }).click();
  await page.getByRole("button", { name: "Merge Inês Sá" }).click();
  await expect(page.getByText("1 article will change.")).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("dialog").getByRole("button", { name: "Merge" }).click();
  await expect(page.getByText("No likely duplicates")).toBeVisible();
  expect(await bylines()).toEqual(["Inês Sá", "Inês Sá", "Omar Reed"]);

  await page.goto("/library/authors?key=author:1");
  await expect(page.getByRole("dialog").getByRole("listitem")).toHaveText([/One/, /Two/]);
  await expectAccessible(page);
  await page.getByRole("button", { name: "Undo the merge" }).click();
  await expect.poll(bylines).toEqual(["Inês Sá", "INES SA", "Omar Reed"]);
});

test("media and taxonomies lead to the articles that use them", async ({ galley, pageAs }) => {
  const hero = { type: "image", id: "quay" };
  const objects = {
    media: [{ ...hero, title: "The quay", description: "At dawn", url: "https://example.org/quay.jpg" }],
    taxonomies: [{ type: "tag", id: "t", name: "Harbours" }],
  };
  await galley.upload([article("Pictured", { hero }, { objects })]);
  const page = await pageAs("editor");
  await page.goto("/library/media");
  await page.getByRole("button", { name: "The quay" }).click();
  await expect(page.getByTitle("The medium").contentFrame().getByText("At dawn")).toBeVisible();
  await expectAccessible(page);
  await page.goto("/library/taxonomies?type=tag");
  await page
    .getByRole("row", { name: /Harbours/ })
    .getByRole("link", { name: "1 article" })
    .click();
  await expect(page.getByRole("link", { name: "Pictured" })).toBeVisible();
});

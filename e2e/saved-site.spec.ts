import { gzipSync } from "node:zlib";
import { exportOf, mirrorOf, pathOf, postsOf, SITE, tarOf, THEMES } from "@/test/saved-sites";
import { expectAccessible } from "./support/axe";
import { confirm, openTab, pickFiles } from "./support/console";
import { expect, test } from "./support/test";

test("a developer uploads a mirror, dismisses what the site added, and removes it again", async ({
  galley,
  pageAs,
}) => {
  const theme = THEMES[0]!;
  const posts = postsOf(theme, 8);
  const documents = posts.slice(0, 7).map(exportOf);
  documents[2]!.content.body.pop();
  const batch = await galley.upload(documents);
  const mirror = { ...mirrorOf(theme, posts), [pathOf(posts[6]!)]: "" };
  for (const path of posts.slice(0, 2).map(pathOf))
    mirror[path] = String(mirror[path]).replace("<p>Alle", "<p>Aus dem Archiv übernommen.</p><p>Alle");

  const page = await pageAs("developer");
  await page.goto("/settings/saved-site");
  await page.getByRole("button", { name: "Upload a saved site" }).click();
  await pickFiles(page, "Choose files", {
    name: "mirror.tar.gz",
    mimeType: "application/gzip",
    buffer: gzipSync(await tarOf(mirror)),
  });
  await page.getByLabel("Address of the top folder").fill("gazette");
  await page.getByRole("dialog").getByRole("button", { name: "Upload" }).click();
  await expect(page.getByRole("dialog")).toContainText("Give a whole address");
  await page.getByLabel("Address of the top folder").fill(SITE);
  await confirm(page, "Upload");

  await expect(page.getByText("6 of 7 articles were compared with their page, and 3 match.")).toBeVisible({
    timeout: 60_000,
  });
  await expect(page.getByRole("list", { name: "Pages without an article" })).toContainText(posts[7]!.title);
  await page.getByRole("radio", { name: /Broken pages/ }).click();
  await expect(page.getByRole("list", { name: "Broken pages" })).toContainText("The page is empty.");
  await expect(page.getByRole("list", { name: "Furniture" })).toContainText("Lesen Sie auch");
  await expectAccessible(page);

  const sentence = "6 of 7 articles were compared with their page, and 5 match.";
  await page.getByRole("button", { name: "Dismiss everywhere" }).click();
  await expect(page.getByText(sentence)).toBeVisible({ timeout: 60_000 });
  await page.goto(`/batches/${await galley.settled(batch)}`);
  await expect(page.getByText(sentence)).toBeVisible();
  await expect(page.getByText("1 article still lacks something that its page shows.")).toBeVisible();
  await openTab(page, "Sign-off");
  await expect(page.getByRole("region", { name: "Saved site" })).toContainText(sentence);

  await page.goto("/settings/saved-site");
  await page.getByRole("button", { name: "Remove mirror.tar.gz" }).click();
  await confirm(page, "Remove");
  await expect(page.getByText("No saved site yet")).toBeVisible({ timeout: 60_000 });
});

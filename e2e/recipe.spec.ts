import { article, expectFinished } from "./support/console";
import { expect, test } from "./support/test";

const file = (parts: object) => ({
  name: "rehearsal.json",
  mimeType: "application/json",
  buffer: Buffer.from(JSON.stringify({ recipe: "galley.recipe", version: 1, ...parts })),
});

test("an admin sees what a recipe would change, imports it, and downloads it again", async ({
  pageAs,
  galley,
}) => {
  await galley.upload([{ ...article("a"), mood: "calm" }]);
  const admin = await pageAs("admin");
  await admin.goto("/settings/recipe");
  await expect(admin.getByText("Target profile")).toBeVisible();
  const picker = admin.getByLabel("Recipe file");
  await picker.setInputFiles(file({ levels: { mojibak: "note" } }));
  await expect(admin.getByText("At /levels/mojibak")).toBeVisible();

  await picker.setInputFiles(
    file({
      settings: { timeZone: "Europe/Lisbon" },
      resolutions: { "unknown-field:/mood": { action: "keep" }, "unknown-field:/desk": { action: "drop" } },
      fixes: [{ type: "replacement", find: "Harbor", replace: "Harbour" }],
    }),
  );
  await expect(admin.getByText("rehearsal.json would make 4 changes")).toBeVisible();
  await expect(admin.getByText("Not seen here yet")).toHaveCount(1);
  await expectFinished(admin);
  await admin.getByRole("button", { name: "Import 4 changes" }).click();
  await expect(admin.getByRole("region", { name: "This archive's recipe" })).toContainText("Resolutions");

  const download = admin.waitForEvent("download");
  await admin.getByRole("link", { name: "Download the recipe" }).click();
  expect((await download).suggestedFilename()).toBe("galley-recipe.json");
});

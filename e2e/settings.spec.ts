import { listCauses } from "@/lib/api/causes";
import { decideMany } from "@/lib/api/decisions";
import { withConnection } from "@/lib/server/platform/db/connect";
import { article, confirm, expectFinished, filterBy, heading } from "./support/console";
import { expect, test } from "./support/test";

test("an admin mutes a rule and widens the profile, and the archive is checked again", async ({
  pageAs,
  galley,
}) => {
  const batch = await galley.upload([
    article("a", "A votaÃ§Ã£o terminou."),
    article("b", "<mark>Marked</mark> words."),
  ]);
  const causes = async () => (await galley.api("admin")(listCauses, { query: { batch } })).causes;
  const levels = async () => (await causes()).map(({ level }) => level).filter((level) => level !== "note");
  expect(await levels()).toEqual(["warning", "gap"]);

  const page = await pageAs("admin");
  await page.goto("/settings/rules");
  await page.getByRole("searchbox").fill((await causes())[0]!.rule);
  await expect(page.getByRole("combobox")).toHaveCount(1);
  await page.getByRole("main").getByRole("listitem").getByRole("button").first().click();
  await expect(heading(page, "Flagged")).toBeVisible();
  await expectFinished(page);
  await page.getByRole("combobox").selectOption("muted");
  await expect.poll(levels).toEqual(["gap"]);

  await page.getByRole("link", { name: "Checks" }).click();
  const markup = page.getByLabel("Markup in running text");
  await markup.fill(`${await markup.inputValue()}, mark`);
  await page.getByLabel("Legacy site’s address").fill("paper.example");
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByText("Give a whole address")).toBeVisible();
  await expectFinished(page);
  await page.getByLabel("Legacy site’s address").fill("https://paper.example");
  await page.getByRole("button", { name: "Save" }).click();
  await expect.poll(levels).toEqual([]);
});

test("others can read the settings but not change them", async ({ pageAs }) => {
  const page = await pageAs("lead");
  await page.goto("/settings");
  await expect(page.getByText("Only an admin can change them")).toBeVisible();
  await expect(page.getByLabel("Markup in titles")).toBeDisabled();
  await expect(page.getByRole("switch")).toBeDisabled();
});

test("when signer and reviewer must differ, a second lead signs, and the audit log has it all", async ({
  pageAs,
  galley,
}) => {
  const admin = await pageAs("admin");
  await admin.goto("/settings/checks");
  await admin.getByRole("switch", { name: "Signer and reviewer must differ" }).click();
  await expect(admin.getByRole("switch")).toBeChecked();

  const id = await galley.upload([article("c")]);
  await galley.api("lead")(decideMany, { params: { id }, body: { decision: "approve", articleIds: ["c"] } });
  const reviewer = await pageAs("lead");
  await reviewer.goto(`/batches/${id}/sign-off`);
  await expect(reviewer.getByText("another lead must sign")).toBeVisible();
  await expect(reviewer.getByRole("button", { name: "Sign the batch" })).toBeDisabled();
  await expectFinished(reviewer);

  const signer = await pageAs("lead", "second lead");
  await signer.goto(`/batches/${id}/sign-off`);
  await withConnection(galley.env.DATABASE_URL, async (client) => {
    // Holds the signing up until this connection ends, as a large batch would.
    await client.query("BEGIN; LOCK TABLE signed_document IN SHARE MODE");
    await signer.getByRole("button", { name: "Sign the batch" }).click();
    await expect(signer.getByText("0 of 1", { exact: true })).toBeVisible();
    await signer.reload();
    await expect(heading(signer, "Being signed")).toBeVisible();
    await expect(signer.getByRole("button", { name: "Sign the batch" })).toHaveCount(0);
  });
  await signer.getByRole("button", { name: "Reopen for review" }).click();
  await signer.getByLabel("Reason").fill("A correção chegou tarde");
  await confirm(signer, "Reopen");
  await expect(heading(signer, "Ready to sign")).toBeVisible();

  await admin.goto("/audit");
  const entries = admin.getByRole("main").getByRole("listitem");
  await filterBy(admin, "Person", "second lead");
  await expect(entries.filter({ hasText: "batch." })).toHaveText([/Reopened/, /Signed/]);
  await expectFinished(admin);
  await admin.getByRole("searchbox").fill("correcao");
  await expect(entries).toHaveText([/A correção chegou tarde/]);
});

test("the chosen theme is in the page as it is served", async ({ pageAs }) => {
  const page = await pageAs("editor");
  await page.goto("/audit");
  await page.getByRole("button", { name: "Account: editor" }).click();
  await page.getByRole("menuitemradio", { name: "Dark" }).click();
  expect(await (await page.reload())!.text()).toMatch(/<html[^>]+data-theme="dark"/);
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(19, 19, 18)");
});

test("a wrong address gets a page that says so", async ({ pageAs }) => {
  const page = await pageAs("editor");
  await page.goto("/nowhere");
  await expect(heading(page, "There is no such page")).toBeVisible();
  await page.goto("/batches/nowhere");
  await expect(heading(page, "Not found")).toBeVisible();
  await expectFinished(page);
});

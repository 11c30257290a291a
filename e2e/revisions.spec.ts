import { decideMany } from "@/lib/api/decisions";
import { editDocument, getDraft } from "@/lib/api/edits";
import { expectAccessible } from "./support/axe";
import { actOnAll, confirm } from "./support/console";
import { article, outgoing, paragraph, reading, rowsIn, statesIn } from "./support/desk";
import { expect, test } from "./support/test";

test("an objection shows who made it and why before it is lifted", async ({ galley, pageAs }) => {
  const batch = await galley.upload([article("The trial"), article("The verdict")]);
  const page = await pageAs("editor", "Rita");
  const dialog = page.getByRole("dialog");
  await page.goto(`/review?batch=${batch}`);
  await reading(page, "The trial");
  await page.keyboard.press("w");
  await page.keyboard.type("Court order");
  await page.keyboard.press("Enter");
  await reading(page, "The verdict");
  await page.keyboard.press("b");
  await expect(page.getByRole("button", { name: "Lift and approve" })).toBeEnabled();
  await page.keyboard.press("a");
  await expect(dialog.getByRole("list", { name: "Objections" })).toContainText(
    /Excluded by Rita.*Court order/,
  );
  await expectAccessible(page);
  await confirm(page, "Lift and approve");
  await expect.poll(() => statesIn(galley, batch)).toEqual(["approved", "pending"]);

  const body = { decision: "exclude" as const, articleIds: ["The verdict"], comment: "Names a minor" };
  await galley.api("lead")(decideMany, { params: { id: batch }, body });
  await page.goto(`/batches/${batch}/articles?state=excluded`);
  await actOnAll(page, "Lift");
  await expect(dialog).toContainText("Names a minor");
  await expect(dialog.getByRole("button", { name: "Lift the objection to 1 article" })).toBeDisabled();
  await dialog.getByRole("checkbox", { name: "I have read" }).check();
  await confirm(page, "Lift the objection to 1 article");
  await expect.poll(() => statesIn(galley, batch)).toEqual(["approved", "pending"]);
});

test("a new export asks about its twins, its stranded edits and what is gone", async ({ galley, pageAs }) => {
  const witness = (html: string) => article("A witness speaks", { body: [paragraph(html)] });
  const ferry = (id: string) => article("The night ferry returns", {}, { id, legacy_id: "4821" });
  const first = await galley.upload(
    [witness("The witness, Ana Reis, spoke for an hour."), ferry("ferry"), article("Last year’s timetable")],
    "march.ndjson",
  );
  const [api, params, part] = [
    galley.api("editor"),
    { id: (await rowsIn(galley, first))[0]!.id },
    { path: "/content/body/0" },
  ];
  const { draft: seen } = await api(getDraft, { params, query: part });
  await api(editDocument, {
    params,
    body: { ...part, seen, draft: { kind: "text", html: "The witness spoke for an hour." } },
  });
  const second = await galley.upload(
    [witness("The witness, Ana Reis, spoke for two hours."), ferry("post-4821")],
    "april.ndjson",
  );
  const [stranded, twin] = await rowsIn(galley, second);

  const page = await pageAs("lead");
  const dialog = page.getByRole("dialog");
  await page.goto(`/batches/${second}`);
  await expect(page.getByText("1 article is known under another id")).toBeVisible();
  await page.getByRole("button", { name: "More about this batch" }).click();
  await page.getByRole("menuitem", { name: "Replaces an earlier export" }).click();
  await dialog.getByLabel("Earlier export").selectOption(first);
  await confirm(page, "Save");
  const gone = page.getByRole("region", { name: "Gone from this export" });
  await expect(gone).toContainText("1 to decide");
  await expectAccessible(page);
  await gone.getByRole("button", { name: "Exclude “Last year’s timetable”" }).click();
  await expect(gone).toContainText("0 to decide · 0 kept · 1 excluded");

  await page.goto(`/articles/${twin!.id}`);
  await page.getByRole("button", { name: "Compare and answer" }).click();
  await dialog.getByRole("radio", { name: "use this id" }).check();
  await expectAccessible(page);
  await confirm(page, "Record the answer");
  await expect(page.getByRole("button", { name: "Compare and answer" })).toBeHidden();
  expect(await statesIn(galley, first)).toEqual(["pending", "excluded", "excluded"]);

  await page.goto(`/articles/${stranded!.id}`);
  await page.getByRole("button", { name: "See both versions" }).click();
  await expect(dialog).toContainText("The witness, Ana Reis, spoke for two hours.");
  await expect(dialog.getByRole("button", { name: "Edit it here" })).toBeVisible();
  await expectAccessible(page);
  await confirm(page, "I have seen both versions");
  await expect(page.getByRole("button", { name: "Approve" })).toBeEnabled();
  expect(JSON.stringify(await outgoing(galley, stranded!.id))).toContain("two hours");
});

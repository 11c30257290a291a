import type { Page } from "@playwright/test";
import { decideMany } from "@/lib/api/decisions";
import { listSandboxDocuments } from "@/lib/api/targets";
import { expectAccessible } from "./support/axe";
import { expect, test } from "./support/test";

test.describe.configure({ mode: "serial" });

const report = (id: string, title: string, name = "Harbour desk") => ({
  id,
  legacy_id: `old-${id}`,
  content: { title, body: [{ type: "paragraph", html: `The board met, and spoke of this: ${title}.` }] },
  metadata: { published: 1431003600, authors: [{ id: "desk" }] },
  objects: { authors: [{ id: "desk", name }] },
});
const REPORTS = [
  report("ferry", "The ferry returns"),
  report("trial", "Witness named in harbour trial"),
  report("dredging", "Dredging starts in May"),
  report("fees", "Mooring fees rise"),
];

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const region = (page: Page, name: string) => page.getByRole("region", { name, exact: true });

test("a lead signs the approved part, takes one article back and pushes the others", async ({
  galley,
  pageAs,
}) => {
  const id = await galley.upload(REPORTS, "Harbour reports");
  const body = { decision: "approve" as const, articleIds: ["ferry", "trial", "dredging"] };
  await galley.api("editor")(decideMany, { params: { id }, body });

  const page = await pageAs("lead");
  await page.goto(`/batches/${id}/sign-off`);
  await expect(button(page, "Sign the batch")).toBeDisabled();
  await button(page, "Send the approved part first…").click();
  await expect(region(page, "Left for later")).toContainText("Articles still in review 1");
  await expectAccessible(page);
  await button(page, "Sign 3 articles").click();
  await expect(page.getByRole("heading", { name: "Part 1 is signed" })).toBeVisible();
  await expectAccessible(page);

  await page.goto(`/batches/${id}/articles`);
  await page.getByRole("link", { name: "Dredging starts in May" }).click();
  await button(page, "Take back to review…").click();
  await expectAccessible(page);
  await button(page, "Take back").click();
  await expect(button(page, "Take back to review…")).toHaveCount(0);

  await page.goto(`/batches/${id}/push`);
  await expect(page.getByText("A push sends only its 2 signed articles")).toBeVisible();
  await button(page, "Push 2 documents…").click();
  await button(page, "Start the push").click();
  await expect(region(page, "Proof")).toContainText("Arrived 2");
  await expectAccessible(page);
  const received = await galley.api("lead")(listSandboxDocuments, { params: { id: "sandbox" }, query: {} });
  expect(received.documents.map((each) => each.id).sort()).toEqual(["ferry", "trial"]);
});

test("what changes after delivery is warned of, and ticked off by hand", async ({ galley, pageAs }) => {
  const corrected = [report("ferry", "The ferry returns on Monday", "Port desk"), REPORTS[1]!];
  const id = await galley.upload(corrected, "Corrected reports");
  const page = await pageAs("editor");
  await page.goto(`/batches/${id}/articles`);
  await expect(page.getByText("Rehearsed on Sandbox")).toHaveCount(2);
  await page.getByRole("checkbox", { name: "Select Witness named in harbour trial" }).click();
  await page.getByRole("group", { name: "Selection" }).getByRole("button", { name: "Exclude" }).click();
  await expect(page.getByRole("dialog")).toContainText("Graf.ly keeps its copy");
  await page.getByLabel("Comment").fill("Court order");
  await expectAccessible(page);
  await button(page, "Exclude 1 article").click();
  await expect(page.getByRole("dialog")).toHaveCount(0);

  await page.getByRole("link", { name: "The ferry returns on Monday" }).click();
  await expect(page.getByRole("list", { name: "Where it is live" })).toContainText("Graf.ly id");
  await expect(page.getByText("Graf.ly keeps its copy. An edit or an exclusion")).toBeVisible();

  await page.goto("/");
  await expect(page.getByText("Rehearsed on Sandbox 2 articles")).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("link", { name: "See the list" }).click();
  const items = page.getByRole("list", { name: "Things to do by hand" }).getByRole("listitem");
  await expect(items).toHaveText([
    /Take down.*Court order/,
    /Correct the article.*on Monday/,
    /Harbour desk.*Port desk/,
  ]);
  await expectAccessible(page);
  await page.getByRole("checkbox", { name: "Done: Witness named in harbour trial" }).click();
  await expect(items).toHaveCount(2);
  await page.getByRole("radio", { name: "Done" }).click();
  await expect(items).toHaveText([/Done by editor/]);
});

import type { Page } from "@playwright/test";
import { decideMany } from "@/lib/api/decisions";
import { signBatch } from "@/lib/api/signing";
import { changeTarget, listSandboxDocuments } from "@/lib/api/targets";
import { expectAccessible } from "./support/axe";
import type { Galley } from "./support/galley";
import { expect, test } from "./support/test";

test.describe.configure({ mode: "serial" });

const report = (id: string, author: { id: string; name: string }) => ({
  id,
  legacy_id: `old-${id}`,
  content: { title: `Report ${id}`, body: [{ type: "paragraph", html: "The harbour board met." }] },
  metadata: { published: 1431003600, authors: [{ id: author.id }] },
  objects: { authors: [author] },
});

async function signed(galley: Galley, documents: object[], name: string): Promise<string> {
  const params = { id: await galley.upload(documents, name) };
  await galley.api("lead")(decideMany, {
    params,
    body: { decision: "approve", filter: { state: "pending" } },
  });
  await galley.api("lead")(signBatch, { params, body: {} });
  return params.id;
}

const region = (page: Page, name: string) => page.getByRole("region", { name, exact: true });
const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const sandbox = { params: { id: "sandbox" } };

test("a lead pilots, pauses, meets a refusal, retries and gets the proof", async ({ galley, pageAs }) => {
  const documents = Array.from({ length: 60 }, (_, n) =>
    report(`r${n}`, { id: "desk", name: "Redacção Norte" }),
  );
  const id = await signed(galley, documents, "Harbour reports");
  await galley.api("admin")(changeTarget, { ...sandbox, body: { faults: { refuse: ["r50"] } } });
  const page = await pageAs("lead");
  await page.goto(`/batches/${id}/push`);
  await expect(page.getByRole("link", { name: "Target Sandbox" })).toBeVisible();
  await expect(region(page, "Plan")).toContainText("New articles 60");
  await expect(region(page, "Plan")).toContainText("Graf.ly has no undo");
  await expectAccessible(page);

  await button(page, "Pilot…").click();
  await page.getByLabel("Documents in the pilot").fill("3");
  await expectAccessible(page);
  await button(page, "Start the pilot").click();
  await expect(region(page, "Pilot to Sandbox")).toContainText("3 of 3 documents delivered");

  await button(page, "Push 57 documents…").click();
  await page.getByLabel("Requests a second").fill("1");
  await button(page, "Start the push").click();
  const progress = region(page, "Push to Sandbox");
  await expect(progress).toContainText(/a second, about .* left/);
  await button(page, "Pause").click();
  await expect(progress).toContainText("lead paused it");
  await expectAccessible(page);
  await button(page, "Pace…").click();
  await page.getByLabel("Requests a second").fill("");
  await button(page, "Set the pace").click();
  await button(page, "Resume").click();
  await expect(progress).toContainText("Finished with failures");
  await expect(progress.getByRole("listitem")).toContainText(/Refused.*Report r50.*422.*told to refuse/);
  await expectAccessible(page);

  await galley.api("admin")(changeTarget, { ...sandbox, body: { faults: null } });
  await button(page, "Push 1 document…").click();
  await button(page, "Start the push").click();
  await expect(region(page, "Proof")).toContainText("Arrived 60");
  await expect(region(page, "Every record")).toContainText("All accounted for: 60 uploaded records");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("link", { name: "Redirects CSV" }).click(),
  ]);
  expect(download.suggestedFilename()).toBe("redirects.csv");

  const received = await galley.api("lead")(listSandboxDocuments, { ...sandbox, query: { limit: 100 } });
  expect(received.documents.map((each) => each.id).sort()).toEqual(documents.map((each) => each.id).sort());

  const editor = await pageAs("editor");
  await editor.goto(`/batches/${id}/push`);
  await expect(region(editor, "Proof")).toContainText("Arrived 60");
  await expect(button(editor, "Read back again")).toHaveCount(0);
});

test("an admin confirms a doubtful match, which the plan then shows", async ({ galley, pageAs }) => {
  const id = await signed(galley, [report("later", { id: "short", name: "R. Norte" })], "A later report");
  const page = await pageAs("admin");
  await page.goto("/settings/targets");
  await button(page, "Test").click();
  await expect(page.getByText("The target holds 60 articles")).toBeVisible();
  await page.getByRole("link", { name: "Received" }).click();
  await expect(page.getByText("60 articles, 0 stubs and 1 object")).toBeVisible();
  await expectAccessible(page);

  await page.goto("/settings/targets/sandbox/catalogue");
  await button(page, "Read the catalogue").click();
  const row = page.getByRole("listitem", { name: "R. Norte" });
  await expect(row).toContainText("Doubtful");
  await expectAccessible(page);
  await button(page, "Confirm Redacção Norte for R. Norte").click();
  await expect(row).toContainText("Matched");

  await page.goto(`/batches/${id}/push`);
  await page.getByText("1 author or tag goes out in the target’s spelling").click();
  await expect(page.getByText("Goes out as “Redacção Norte”")).toBeVisible();
});

test("an admin adds a real target and makes it the default, and its key never comes back", async ({
  galley,
  pageAs,
}) => {
  const key = "a-key-that-must-stay-on-the-server";
  const page = await pageAs("admin");
  await page.goto("/settings/targets");
  await button(page, "Add a target").click();
  await page.getByLabel("Name", { exact: true }).fill("Live site");
  await page.getByLabel("Kind").selectOption("production");
  await page.getByLabel("Address").fill(`${galley.origin}/cms`);
  await page.getByLabel("Entity id").fill("paper");
  await page.getByLabel("API key").fill(key);
  await page.getByText("Assumptions", { exact: true }).click();
  await button(page, "Add the target").click();
  await expect(page.getByRole("dialog")).toContainText("Give an origin with no path");
  await expectAccessible(page);
  await page.getByLabel("Address").fill(galley.origin);
  await button(page, "Add the target").click();

  await button(page, "More for Live site").click();
  await page.getByRole("menuitem", { name: "Make default…" }).click();
  await button(page, "Make default").click();
  await expect(page.getByRole("link", { name: "Target Real Graf.ly" })).toBeVisible();
  await expectAccessible(page);
  expect(await page.content()).not.toContain(key);
  expect(await (await page.request.get("/api/v1/targets")).text()).not.toContain(key);
  expect(galley.server.output()).not.toContain(key);
});

import { createHash } from "node:crypto";
import { readdirSync } from "node:fs";
import type { Page } from "@playwright/test";
import { getBatch } from "@/lib/api/batches";
import { listCauses } from "@/lib/api/causes";
import { listDocuments } from "@/lib/api/documents";
import type { MigrationDocument } from "@/lib/core/format/schema";
import { sharedData } from "@/test/shared-data";
import { actOnAll, confirm, expectFinished, filterBy, heading, openTab, pickFiles } from "./support/console";
import type { Galley } from "./support/galley";
import { expect, test } from "./support/test";

const CORPUS = sharedData("corpus");
const corpusFiles = CORPUS.missing ? [] : readdirSync(CORPUS.path).filter((name) => name.endsWith(".ndjson"));

async function fix(lead: Page, galley: Galley, batch: string): Promise<void> {
  const { causes } = await galley.api("lead")(listCauses, { query: { batch } });
  await expect(lead.getByRole("link", { name: "See the advice" })).toBeVisible();
  await openTab(lead, "Causes");
  await expect(lead.getByRole("list", { name: "Causes" })).toBeVisible();
  if (causes.every(({ safe }) => safe === 0)) return;
  await lead.getByRole("button", { name: "Apply all safe fixes" }).click();
  await confirm(lead, /^Fix \d+ finding/);
}

/** Reads one article, leaves out whatever is still blocked, and approves the rest. */
async function review(editor: Page, galley: Galley, batch: string): Promise<void> {
  const counts = async () => (await galley.api("editor")(getBatch, { params: { id: batch } })).counts;
  await editor.goto(`/batches/${batch}/articles`);
  const { blocked } = await counts();
  if (blocked > 0) {
    await filterBy(editor, "State", "Blocked");
    await actOnAll(editor, "Exclude");
    await confirm(editor, `Exclude ${blocked} article`);
    expect((await counts()).excluded).toBe(blocked);
  }

  await editor.getByRole("link", { name: "Review pending" }).click();
  await expect(editor.getByRole("button", { name: "Approve", exact: true })).toBeEnabled();
  await editor.keyboard.press("a");
  await expect.poll(async () => (await counts()).approvedVia.read).toBe(1);

  await editor.getByRole("link", { name: "Back to the list" }).click();
  await actOnAll(editor, "Approve");
  await confirm(editor, /^Approve \d+ articles/);
  await openTab(editor, "Sign-off");
  await expect(editor.getByText("Only a lead or an admin can sign.")).toBeVisible();
}

async function sign(lead: Page): Promise<void> {
  await openTab(lead, "Overview");
  await lead.getByRole("link", { name: "Go to sign-off" }).click();
  const signButton = lead.getByRole("button", { name: "Sign the batch" });
  await expect(signButton).toBeDisabled();
  await lead.getByRole("checkbox", { name: /^Accept \d+ open gap/ }).check();
  await signButton.click();
  await expect(lead.getByText("Sign-off report")).toBeVisible();
  await expect(lead.getByRole("region", { name: "Sent" })).toContainText("Articles read and approved 1");
  await expect(lead.getByRole("region", { name: "Open gaps" })).toContainText("lead accepted");
}

async function push(lead: Page): Promise<void> {
  await lead.getByRole("link", { name: "Go to push" }).click();
  await lead.getByRole("button", { name: /^Push \d+ documents/ }).click();
  await confirm(lead, "Start the push");
  await openTab(lead, "Overview");
  await expect(heading(lead, "Delivered")).toBeVisible();
}

/** Takes the batch on the lead's screen to the sandbox, and gives what the sandbox received, in order. */
async function doTheJob(galley: Galley, lead: Page, editor: Page): Promise<MigrationDocument[]> {
  await expect(heading(lead, "Not ready to sign")).toBeVisible();
  await expect(lead.getByRole("banner")).toContainText("Sandbox");
  const batch = lead.url().split("/").at(-1)!;
  const [earlier] = await galley.sql<{ last: string }>(
    "SELECT coalesce(max(position), 0) AS last FROM sandbox_document",
  );

  await galley.settled(batch);
  await test.step("the lead applies the safe fixes", () => fix(lead, galley, batch));
  await galley.settled(batch);
  await test.step("the editor decides", () => review(editor, galley, batch));
  await test.step("the lead signs", () => sign(lead));
  const exported = await (await lead.request.get(`/api/v1/batches/${batch}/export`)).text();
  await expect(lead.getByText(createHash("sha256").update(exported).digest("hex"))).toBeVisible();
  await test.step("the lead pushes", () => push(lead));

  const rows = await galley.sql<{ text: string }>(
    "SELECT text FROM sandbox_document WHERE position > $1 ORDER BY position",
    [earlier!.last],
  );
  const received = rows.map(({ text }) => JSON.parse(text) as MigrationDocument);
  const signed = exported
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line) as MigrationDocument);
  // Which document carries an object depends on the order of arrival; the rest must be as it was signed.
  const byId = (documents: MigrationDocument[]) =>
    new Map(documents.map(({ objects, ...rest }) => [rest.id, rest]));
  expect(received).toHaveLength(signed.length);
  expect(byId(received)).toEqual(byId(signed));

  const { documents } = await galley.api("lead")(listDocuments, {
    query: { batch, kind: "any", limit: 500 },
  });
  const wanted = documents.filter(({ state }) => state !== "excluded").map(({ articleId }) => articleId);
  expect(received.map(({ id }) => id).sort()).toEqual(wanted.sort());
  return received;
}

test("the sample goes from one click to the sandbox, with an editor and a lead", async ({
  galley,
  pageAs,
  blocked,
}) => {
  test.slow();
  const lead = await pageAs("lead");
  await lead.goto("/");
  await lead.getByRole("button", { name: "Load the sample batch" }).click();
  const received = await doTheJob(galley, lead, await pageAs("editor"));

  expect(received.some(({ content }) => !content)).toBe(true);
  const embeds = received.flatMap(({ content }, position) =>
    (content?.body ?? []).flatMap(({ article }) => (article ? [{ id: article.id, position }] : [])),
  );
  expect(embeds.length).toBeGreaterThan(0);
  for (const { id, position } of embeds)
    expect(received.slice(0, position).map((each) => each.id)).toContain(id);
  expect(JSON.stringify(received)).not.toContain("Ã§");
  expect(blocked).toEqual([]);

  await expectFinished(lead);
  await openTab(lead, "Sign-off");
  await expectFinished(lead);
  await lead.emulateMedia({ media: "print" });
  await expect(lead.getByText("SHA-256 of the signed documents")).toBeVisible();
  await expect(lead.getByRole("navigation")).toHaveCount(0);
  await lead.emulateMedia({ media: "screen" });

  await lead.goto("/");
  const articles = received.filter(({ content }) => content).length;
  await expect(lead.getByText(`Rehearsed on Sandbox ${articles} articles`)).toBeVisible();
  await expectFinished(lead);
});

if (CORPUS.missing)
  test.skip(`real archives go from upload to the sandbox: ${CORPUS.reason}`, () => undefined);

for (const name of corpusFiles) {
  test(`${name} goes from upload to the sandbox`, async ({ galley, pageAs }) => {
    test.slow();
    const lead = await pageAs("lead");
    await lead.goto("/batches");
    await pickFiles(lead, "Upload files", `${CORPUS.path}/${name}`);
    await doTheJob(galley, lead, await pageAs("editor"));
  });
}

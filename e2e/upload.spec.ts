import { mkdir, readFile, writeFile } from "node:fs/promises";
import { gzipSync } from "node:zlib";
import { getBatch } from "@/lib/api/batches";
import { decideMany } from "@/lib/api/decisions";
import {
  article,
  blockedArticle,
  confirm,
  expectFinished,
  heading,
  ndjson,
  openTab,
  pickFiles,
} from "./support/console";
import { expect, test } from "./support/test";

const file = (name: string, text: string) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

test("the empty console invites an upload, but not from an editor", async ({ pageAs }) => {
  const developer = await pageAs("developer");
  await developer.goto("/");
  await expect(developer.getByRole("button", { name: "Load the sample batch" })).toBeVisible();
  await expectFinished(developer);

  const editor = await pageAs("editor");
  await editor.goto("/");
  await expect(editor.getByText("No batch has been uploaded")).toBeVisible();
  await expect(editor.getByRole("button", { name: /upload|sample/i })).toHaveCount(0);
});

test("dropped files become one batch, and a broken record is shown where it lies", async ({ pageAs }) => {
  const page = await pageAs("developer");
  await page.goto("/batches");
  await expect(page.getByRole("button", { name: "Upload files" })).toBeVisible();
  const files = {
    "a.ndjson": `${ndjson(article("drop-1"))}{"id": "drop-2", oops <b>bold</b>}\n${ndjson(article("drop-3"))}`,
    "notícias.json": `[${JSON.stringify(article("drop-4"))},]`,
  };
  const dataTransfer = await page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(files)) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await page.dispatchEvent("main", "dragenter", { dataTransfer });
  await expect(page.getByText("Drop to upload as one batch")).toBeVisible();
  await page.dispatchEvent("main", "drop", { dataTransfer });

  await expect(heading(page, "a.ndjson and 1 more file")).toBeVisible();
  await expect(heading(page, "0 of 3 articles decided")).toBeVisible();
  const unreadable = page.getByRole("region", { name: "1 unreadable record" });
  await expect(unreadable).toContainText("a.ndjson, line 2");
  await expect(unreadable).toContainText("oops <b>bold</b>");
  await expect(page.getByRole("region", { name: "Notes from reading" })).toContainText("notícias.json");
  await expectFinished(page);
});

test("a folder is uploaded whole, compressed files included", async ({ pageAs }, info) => {
  const folder = info.outputPath("spring");
  await mkdir(`${folder}/april`, { recursive: true });
  await writeFile(`${folder}/march.ndjson`, ndjson(article("folder-1")));
  await writeFile(
    `${folder}/april/all.ndjson.gz`,
    gzipSync(ndjson(article("folder-2"), article("folder-3"))),
  );

  const page = await pageAs("developer");
  await page.goto("/batches");
  await pickFiles(page, "Upload a folder", folder);
  await expect(heading(page, "spring")).toBeVisible();
  await expect(heading(page, "0 of 3 articles decided")).toBeVisible();
});

test("the upload comes back byte for byte, a repeat changes nothing, and a batch can be withdrawn", async ({
  pageAs,
}) => {
  const upload = file("again.ndjson", `\ufeff${ndjson(article("again"))}`);
  const page = await pageAs("developer");
  await page.goto("/batches");
  await pickFiles(page, "Upload files", upload);
  await expect(heading(page, "Not ready to sign")).toBeVisible();
  const address = page.url();

  await page.goto("/batches");
  await pickFiles(page, "Upload files", upload);
  await expect(page.getByText("This was uploaded before")).toBeVisible();
  await expect(page).toHaveURL(address);

  const more = page.getByRole("button", { name: "More about this batch" });
  const download = page.waitForEvent("download");
  await more.click();
  await page.getByRole("menuitem", { name: "Download the upload" }).click();
  expect(await readFile(await (await download).path())).toEqual(upload.buffer);

  await more.click();
  await page.getByRole("menuitem", { name: "Withdraw" }).click();
  await confirm(page, "Withdraw the batch");
  await expect(heading(page, "Withdrawn")).toBeVisible();
});

test("a file of the wrong kind is told what it is", async ({ pageAs }) => {
  const page = await pageAs("developer");
  await page.goto("/batches");
  await pickFiles(page, "Upload files", file("export.json", '<?xml version="1.0"?><rss></rss>'));
  await expect(heading(page, "The upload could not be read")).toBeVisible();
  await expect(page.getByRole("main")).toContainText("XML");
});

test("a corrected export shows what changed and keeps the other decisions", async ({ pageAs, galley }) => {
  const id = await galley.upload([article("same"), article("reworded"), blockedArticle("mended")]);
  await galley.api("editor")(decideMany, {
    params: { id },
    body: { decision: "approve", filter: { state: "pending" } },
  });

  const page = await pageAs("developer");
  await page.goto("/batches");
  const corrected = ndjson(
    article("same"),
    article("reworded", "Other words."),
    article("mended"),
    article("added"),
  );
  await pickFiles(page, "Upload files", file("corrected.ndjson", corrected));

  const comparison = page.getByRole("region", { name: "Compared with the previous export" });
  await expect(comparison.getByRole("link")).toHaveText([/^Unchanged 1/, /^Changed 2/, /^New 1/]);
  await expect(comparison.getByRole("list", { name: "Causes fixed" })).toContainText(/centuries out/);
  await expectFinished(page);

  await openTab(page, "Articles");
  await expect(page.getByRole("row", { name: /Story same/ })).toContainText("Approved");
  await expect(page.getByRole("row", { name: /Story reworded/ })).toContainText("Pending");

  await page.goto(`/batches/${id}`);
  await expect(heading(page, "Superseded")).toBeVisible();
  await expect(page.getByRole("main")).not.toContainText(/In review|0 of 0/);
  expect((await galley.api("lead")(getBatch, { params: { id } })).years).toEqual([]);
});

import { decideOne, type DecisionKind } from "@/lib/api/decisions";
import { listDocuments } from "@/lib/api/documents";
import { expectAccessible } from "./support/axe";
import { expect, test } from "./support/test";

const articles = Array.from({ length: 80 }, (_, index) => ({
  id: `a${index}`,
  content: {
    title: `Article ${index}`,
    body: [{ type: index === 30 ? "quote" : "paragraph", html: "Text." }],
  },
  metadata: { published: 1431003600 },
}));

test("a lead draws a sample, enlarges it after a defect, and approves the rest", async ({
  galley,
  pageAs,
}) => {
  const batch = await galley.upload(articles);
  const editor = galley.api("editor");
  const pending = async (sample: "random" | "any") =>
    (await editor(listDocuments, { query: { batch, sample, state: "pending" } })).documents;
  const decide = ({ id, digest }: { id: number; digest: string }, decision: DecisionKind) =>
    editor(decideOne, { params: { id }, body: { decision, comment: "Why", digest, seenDecisionId: null } });
  const page = await pageAs("lead");
  const readTheRest = async (): Promise<void> => {
    for (const document of await pending("any")) await decide(document, "approve");
    await page.goto(`/batches/${batch}/sample`);
  };

  await page.goto(`/batches/${batch}/sample`);
  await expect(page.getByText("All 80 articles")).toBeVisible();
  await page.getByLabel("Confidence").selectOption("80%");
  await page.getByLabel("Faulty articles, at most").selectOption("20%");
  await page.getByLabel("Name of the draw").fill("ferry");
  await expect(page.getByText("8 of 80 articles")).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("button", { name: "Draw the sample" }).click();
  await expect(page.getByRole("list", { name: "One of each kind" })).toContainText("In the text: quote");
  await expect(page.getByRole("button", { name: /Approve the rest/ })).toHaveCount(0);
  await expectAccessible(page);

  await page.getByRole("link", { name: "Read the sample" }).click();
  await expect(page).toHaveURL(/\/articles\/\d+\?.*sample=random/);
  await page.getByRole("button", { name: /^Approve/ }).click();
  await expect.poll(async () => (await pending("random")).length).toBe(7);
  await decide((await pending("random"))[0]!, "exclude");
  await readTheRest();
  await expect(page.getByText("The sample misses the target of 20%")).toBeVisible();
  await expect(page.getByRole("list", { name: "Defects" })).toContainText("Excluded");

  await page.getByRole("button", { name: "Read more…" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Draw again" }).click();
  await expect(page.getByText(/still to be read/)).toBeVisible();
  await readTheRest();
  await expect(page.getByText("The sample meets the target of 20%")).toBeVisible();
  await expect(page.getByRole("list", { name: "Defects" }).getByRole("listitem")).toHaveCount(1);

  await page.getByRole("button", { name: "Approve the rest…" }).click();
  await expectAccessible(page);
  await page.getByRole("dialog").getByRole("button", { name: "Approve the rest" }).click();
  await expect(page.getByText(/Approved on its strength: 6\d articles/)).toBeVisible();
  await expect(page.getByRole("link", { name: "Go to the sign-off" })).toBeVisible();
});

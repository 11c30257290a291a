import { expect, it } from "vitest";
import { withdrawBatch } from "@/lib/api/batches";
import { undoFix } from "@/lib/api/fixes";
import { applyReplacement } from "@/lib/api/replacements";
import { answerIdentity, listStrandedEdits, markStrandedEditsSeen } from "@/lib/api/revisions";
import { uploadAndRead } from "@/test/api";
import { developer, editor, picture, rowOf, story } from "@/test/archive";
import { edit, viewOf } from "@/test/desk";
import { runJobs } from "@/test/jobs";

const NAMED = "The witness, Ana Reis, spoke.";
const article = (id: string, texts: string[], legacyId = `old-${id}`) => ({
  ...story(id, { legacyId }),
  content: { title: "The trial", body: texts.map((html) => ({ type: "paragraph", html })) },
});
const redact = async (batch: string, id: string, block = 0) =>
  edit((await rowOf(batch, id)).id, { path: `/content/body/${block}` }, { html: "The witness spoke." });
const sent = async (batch: string, id: string) => JSON.stringify((await viewOf(batch, id)).forms!.outgoing);
const strandedOn = async (batch: string, id: string) =>
  (await editor(listStrandedEdits, { params: { id: (await rowOf(batch, id)).id } })).edits;

async function withdraw(id: string) {
  await developer(withdrawBatch, { params: { id } });
  await runJobs();
}

it("takes an edit to its text wherever that moves, also back through a withdrawal", async () => {
  const first = await uploadAndRead([article("m", [NAMED])]);
  const second = await uploadAndRead([article("m", ["An opening.", NAMED])]);
  await redact(second, "m", 1);
  await withdraw(second);
  expect(await sent(first, "m")).not.toContain("Reis");
  await withdraw(first);
  const third = await uploadAndRead([article("m", ["One.", "Two.", NAMED])]);
  expect(await sent(third, "m")).not.toContain("Reis");
  expect((await rowOf(third, "m")).blocked).toBe(false);
});

it("blocks an article whose edit cannot follow, until a person has seen both versions", async () => {
  await redact(await uploadAndRead([article("b", [NAMED])]), "b");
  const reworded = ["An opening.", "The witness, Ana Reis, spoke at length."];
  await uploadAndRead([article("b", reworded)]);
  const batch = await uploadAndRead([article("b", [...reworded, "An ending."])]);
  const { id, blocked } = await rowOf(batch, "b");
  const edits = await strandedOn(batch, "b");
  expect(blocked).toBe(true);
  expect(edits).toMatchObject([
    { passages: [{ before: NAMED, edited: "The witness spoke.", now: reworded[1] }] },
  ]);

  await editor(markStrandedEditsSeen, { params: { id }, body: { fixIds: [edits[0]!.fixId] } });
  expect((await rowOf(batch, "b")).blocked).toBe(false);
  expect((await rowOf(await uploadAndRead([article("b", [reworded[1]!])]), "b")).blocked).toBe(false);
  expect(await sent(await uploadAndRead([article("b", ["Back.", NAMED])]), "b")).not.toContain("Reis");

  const again = await uploadAndRead([article("b", ["Ana Reis spoke."])]);
  expect((await rowOf(again, "b")).blocked).toBe(true);
  await editor(undoFix, { params: { id: edits[0]!.fixId } });
  await runJobs();
  expect((await rowOf(again, "b")).blocked).toBe(false);
});

it("makes a “find and replace” again in text that was reworded, unless that could double it", async () => {
  const batch = await uploadAndRead([article("r", [NAMED])]);
  for (const [find, replace] of [
    ["Ana Reis", "a neighbour"],
    ["spoke", "spoke up"],
  ] as const)
    await editor(applyReplacement, { body: { find, replace, within: "text", filter: { batch } } });
  const second = await uploadAndRead([article("r", ["New.", "Then Ana Reis spoke up."])]);
  expect(await sent(second, "r")).toContain("Then a neighbour spoke up.");
});

it("takes edits across a change of id, in both directions", async () => {
  const first = await uploadAndRead([article("i", [NAMED]), article("j", [NAMED])]);
  const second = await uploadAndRead([
    article("new-i", ["New.", NAMED], "old-i"),
    article("new-j", [NAMED], "old-j"),
  ]);
  await redact(first, "i");
  await redact(second, "new-j");
  const documentIds = [(await rowOf(second, "new-i")).id];
  await editor(answerIdentity, { params: { id: second }, body: { answer: "use_this", documentIds } });
  await runJobs();
  expect(await sent(second, "new-i")).not.toContain("Reis");
  expect(await sent(first, "j")).not.toContain("Reis");
});

it("keeps the edit of a caption when another document comes to define the medium", async () => {
  const defining = (id: string, title: string) =>
    story(id, { hero: "p", media: [{ ...picture("p"), title }] });
  const first = await uploadAndRead([defining("owner", "Ana Reis")]);
  const second = await uploadAndRead([defining("heir", "Ana Reis")]);
  await edit((await rowOf(first, "owner")).id, { medium: "media.image:p" }, { title: "The witness" });
  await withdraw(first);
  expect(await sent(second, "heir")).not.toContain("Reis");

  await uploadAndRead([defining("heir", "Ms Ana Reis")]);
  const last = await uploadAndRead([defining("heir", "Ms Ana Reis"), story("user", { hero: "p" })]);
  expect(await strandedOn(last, "heir")).toMatchObject([{ kept: true, passages: [{ now: "Ms Ana Reis" }] }]);
  expect(await sent(last, "user")).not.toContain("Reis");
});

import { beforeEach, expect, it } from "vitest";
import { withdrawBatch } from "@/lib/api/batches";
import { applyReplacement } from "@/lib/api/replacements";
import { answerIdentity, listStrandedEdits, markStrandedEditsSeen } from "@/lib/api/revisions";
import { reopenBatch } from "@/lib/api/signing";
import { uploadAndRead } from "@/test/api";
import { decide, developer, editor, exportOf, lead, picture, rowOf, sign, story } from "@/test/archive";
import { useFreshDatabase } from "@/test/database";
import { editPart, editTitle } from "@/test/editing";
import { runJobs } from "@/test/jobs";
import { liveTarget, planOf, push, signedBatchOf } from "@/test/pushing";

beforeEach(useFreshDatabase);

const NAMED = "The witness, Ana Reis, spoke.";

function article(id: string, texts: string[], { title = "The trial", caption = "The court" } = {}) {
  const name = id.replace("new-", "");
  const base = story(id, {
    legacyId: name,
    title,
    hero: name,
    media: [{ ...picture(name), title: caption }],
  });
  return { ...base, content: { ...base.content, body: texts.map((html) => ({ type: "paragraph", html })) } };
}

async function replaceName(batch: string) {
  const body = { find: "Ana Reis", replace: "a neighbour", filter: { batch } };
  await editor(applyReplacement, { body });
  await runJobs();
}

const editFirstBlock = async (batch: string, id: string, html = "The witness spoke.") =>
  editPart((await rowOf(batch, id)).id, { path: "/content/body/0" }, { html });

async function release(batch: string) {
  await runJobs();
  await decide(batch, "approve");
  await sign(batch, true);
  await push(batch, { prove: false });
}

function expectRedacted({ received }: Awaited<ReturnType<typeof liveTarget>>, ids: string[]) {
  expect(received.map(({ id }) => id).sort()).toEqual(ids);
  expect(JSON.stringify(received)).not.toContain("Reis");
}

it("a replacement goes back through a withdrawal, and on to a new id", async () => {
  const grafly = await liveTarget();
  await uploadAndRead([article("a", [NAMED])]);
  const second = await uploadAndRead([article("a", ["An opening.", NAMED])]);
  await replaceName(second);
  await developer(withdrawBatch, { params: { id: second } });
  await runJobs();
  const third = await uploadAndRead([article("new-a", ["Then Ana Reis spoke."])]);
  const documentIds = [(await rowOf(third, "new-a")).id];
  await editor(answerIdentity, { params: { id: third }, body: { answer: "use_this", documentIds } });
  await release(third);
  expectRedacted(grafly, ["new-a"]);
});

it("a replacement reaches new places, and outlives an export that lacked its text", async () => {
  const grafly = await liveTarget();
  await replaceName(await uploadAndRead([article("a", [NAMED]), article("b", [NAMED])]));
  await uploadAndRead([article("b", ["Cut short."])]);
  const elsewhere = { title: "Ana Reis speaks", caption: "Ana Reis in court" };
  await release(
    await uploadAndRead([article("a", [NAMED, "Ana Reis left."], elsewhere), article("b", [NAMED])]),
  );
  expectRedacted(grafly, ["a", "b"]);
});

it("a replacement leaves what an editor wrote after it, so the same article stays approved", async () => {
  const first = await uploadAndRead([article("a", [NAMED])]);
  await replaceName(first);
  await editTitle((await rowOf(first, "a")).id, "Ana Reis agrees to be named");
  await runJobs();
  await decide(first, "approve");
  const second = await uploadAndRead([article("a", [NAMED]), story("b")]);
  expect(await rowOf(second, "a")).toMatchObject({ state: "approved", title: "Ana Reis agrees to be named" });
});

it("a signed article is withheld after a correction of its twin, or a replacement in a later revision", async () => {
  const grafly = await liveTarget();
  const first = await signedBatchOf(
    ["a", "b", "c", "d"].map((id) => article(id, [id === "d" ? "Fine." : NAMED])),
  );
  const twins = await uploadAndRead([article("new-a", [NAMED]), article("new-b", ["Ana Reis spoke."])]);
  await editFirstBlock(twins, "new-a");
  await editFirstBlock(twins, "new-b");
  const later = await uploadAndRead([article("c", ["An opening.", NAMED])]);
  await replaceName(later);
  await developer(withdrawBatch, { params: { id: later } });
  expect(await push(first, { prove: false })).toMatchObject({ delivered: 1, withheld: 3 });

  await lead(reopenBatch, { params: { id: first }, body: {} });
  expect((await rowOf(first, "b")).blocked).toBe(true);
  await decide(first, "exclude", ["b"]);
  await release(first);
  expectRedacted(grafly, ["a", "c", "d"]);
});

it("a signed article is withheld after a correction of its caption, until it is signed again", async () => {
  const grafly = await liveTarget();
  const named = { caption: "Ana Reis in court" };
  const first = await signedBatchOf([
    ...["edited", "replaced", "withdrawn"].map((id) => article(id, ["Fine."], named)),
    article("fine", ["Fine."]),
  ]);
  const other = await uploadAndRead([story("other", { hero: "edited" })]);
  await editPart((await rowOf(other, "other")).id, { medium: "media.image:edited" }, { title: "The court" });
  await replaceName(await uploadAndRead([article("replaced", ["Fine."], named)]));
  const later = await uploadAndRead([article("withdrawn", ["Fine."], named)]);
  await replaceName(later);
  await developer(withdrawBatch, { params: { id: later } });
  await runJobs();

  expect((await planOf(first)).withheld.examples[0]?.detail).toContain("editor corrected a medium");
  expect(await exportOf(first)).not.toContain("Reis");
  expect(await push(first, { prove: false })).toMatchObject({ delivered: 1, withheld: 3 });
  await lead(reopenBatch, { params: { id: first }, body: {} });
  await release(first);
  expectRedacted(grafly, ["edited", "fine", "withdrawn"]);
});

it("a corrected caption goes out with a later signature, and then holds nothing back", async () => {
  const grafly = await liveTarget();
  const first = await signedBatchOf([article("a", ["Fine."], { caption: "Ana Reis in court" })]);
  const other = await uploadAndRead([story("other", { hero: "a" })]);
  await editPart((await rowOf(other, "other")).id, { medium: "media.image:a" }, { title: "The court" });
  await release(other);
  expect(await push(first, { prove: false })).toMatchObject({ delivered: 1, withheld: 0 });
  expectRedacted(grafly, ["a", "other"]);
});

it("an export that puts redacted words in a new place is blocked until someone has seen it", async () => {
  const ids = ["title", "caption", "removed", "fine"];
  const first = await uploadAndRead(ids.map((id) => article(id, [NAMED, "The end."])));
  for (const id of ids) await editFirstBlock(first, id, id === "removed" ? "" : undefined);
  const second = await uploadAndRead([
    article("title", [NAMED, "The end."], { title: "Ana Reis speaks" }),
    article("caption", [NAMED, "The end."], { caption: NAMED }),
    article("removed", ["The end."], { caption: NAMED }),
    article("fine", ["The witness arrived.", NAMED, "The end."]),
  ]);
  for (const id of ids) expect([id, (await rowOf(second, id)).blocked]).toEqual([id, id !== "fine"]);

  const params = { id: (await rowOf(second, "title")).id };
  const { edits } = await editor(listStrandedEdits, { params });
  expect(edits).toMatchObject([
    { kept: true, passages: [{ path: "/content/title", now: "Ana Reis speaks" }] },
  ]);
  await editor(markStrandedEditsSeen, { params, body: { fixIds: [edits[0]!.fixId] } });
  expect((await rowOf(second, "title")).blocked).toBe(false);
});

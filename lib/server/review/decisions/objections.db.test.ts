import { randomUUID } from "node:crypto";
import { expect, it } from "vitest";
import { uploadBatch, withdrawBatch } from "@/lib/api/batches";
import { decideMany, decideOne, listObjections, undoDecision, type DecisionKind } from "@/lib/api/decisions";
import { getDocumentView } from "@/lib/api/desk";
import { applySafeFixes } from "@/lib/api/fixes";
import {
  answerIdentity,
  decideGoneArticles,
  listGoneArticles,
  setReplacedBatch,
  type IdentityAnswer,
} from "@/lib/api/revisions";
import { getSignOff, takeBackArticle } from "@/lib/api/signing";
import { addTarget } from "@/lib/api/targets";
import { db } from "@/lib/server/platform/db/client";
import { uploadAndRead } from "@/test/api";
import {
  admin,
  countsOf,
  decide,
  developer,
  editor,
  lead,
  picture,
  rowOf,
  rowsOf,
  sign,
  story,
} from "@/test/archive";
import { bytesOf } from "@/test/client";
import { runJobs } from "@/test/jobs";

const stateOf = async (batch: string, id: string) => (await rowOf(batch, id)).state;
const statesIn = async (batch: string) => (await rowsOf({ batch, kind: "any" })).map(({ state }) => state);
const exclude = (batch: string, ...articleIds: string[]) =>
  editor(decideMany, {
    params: { id: batch },
    body: { decision: "exclude", articleIds, comment: "Court order" },
  });

async function withdraw(id: string) {
  await developer(withdrawBatch, { params: { id } });
  await runJobs();
}

async function atDesk(id: number, decision: DecisionKind) {
  const view = await editor(getDocumentView, { params: { id } });
  const body = { decision, digest: view.document.digest, seenDecisionId: view.decision?.id ?? null };
  return editor(decideOne, { params: { id }, body });
}

const answer = async (batch: string, id: string, answer: IdentityAnswer) =>
  editor(answerIdentity, {
    params: { id: batch },
    body: { answer, documentIds: [(await rowOf(batch, id)).id] },
  });

it("keeps an objection through a fix and a corrected export, and no filter lifts it", async () => {
  const stub = { id: "f-stub", objects: { media: [picture("f-p", "https://example.org/a b.jpg")] } };
  const first = await uploadAndRead([
    story("f1", { text: "SÃ£o dez." }),
    story("f2", { text: "SÃ£o onze." }),
    stub,
  ]);
  await exclude(first, "f1", "f-stub");
  await decide(first, "request_changes", ["f2"]);
  await developer(applySafeFixes, { body: { batch: first } });
  expect(await statesIn(first)).toEqual(["excluded", "changes_requested", "excluded"]);

  const batch = await uploadAndRead([story("f1"), story("f2"), { id: "f-stub" }, story("f3")]);
  for (const filter of [{}, { state: "pending" as const }]) {
    const outcome = await editor(decideMany, {
      params: { id: batch },
      body: { decision: "approve", filter },
    });
    expect(outcome.message).toContain("Skipped 1 excluded article and 1 article with changes requested");
  }
  await editor(decideMany, {
    params: { id: batch },
    body: { decision: "request_changes", filter: { state: "excluded" } },
  });
  expect(await statesIn(batch)).toEqual(["excluded", "changes_requested", "excluded", "approved"]);
  expect((await editor(listObjections, { query: { batch, state: "excluded" } })).objections).toMatchObject([
    { actorName: "editor", comment: "Court order", documents: 2 },
  ]);

  expect((await decide(batch, "approve", ["f1", "f2"])).message).toContain(
    "editor’s exclusion of 1 article (“Court order”)",
  );
  await decide(batch, "lift", ["f-stub"]);
  expect(await statesIn(batch)).toEqual(["approved", "approved", "pending", "approved"]);

  // The content that the request was about comes back, and so does the request.
  await withdraw(batch);
  expect(await statesIn(first)).toEqual(["pending", "changes_requested", "pending"]);
});

it("reaches an older signed batch, survives withdrawals, and gives the approval back when undone", async () => {
  const first = await uploadAndRead([story("s")]);
  await decide(first, "approve");
  await sign(first);
  const second = await uploadAndRead([story("s", { text: "Longer." })]);
  const { decisionId } = await atDesk((await rowOf(second, "s")).id, "exclude");
  expect(await stateOf(first, "s")).toBe("excluded");
  await editor(undoDecision, { params: { id: decisionId } });
  expect([await stateOf(first, "s"), await stateOf(second, "s")]).toEqual(["approved", "pending"]);

  await exclude(second, "s");
  await withdraw(second);
  expect(await stateOf(first, "s")).toBe("excluded");
  const lift = await atDesk((await rowOf(first, "s")).id, "lift");
  expect(lift.document.state).toBe("approved");
  await editor(undoDecision, { params: { id: lift.decisionId } });
  await withdraw(first);
  expect(await stateOf(await uploadAndRead([story("s", { title: "Third" })]), "s")).toBe("excluded");
  expect(await stateOf(await uploadAndRead([story("post-s", { legacyId: "old-s" })]), "post-s")).toBe(
    "excluded",
  );
});

it("knows an excluded stub again under a new id", async () => {
  const stub = (id: string) => ({ id, legacy_id: "old-stub", objects: { media: [picture("stub-p")] } });
  await exclude(await uploadAndRead([stub("stub")]), "stub");
  expect(await statesIn(await uploadAndRead([stub("new-stub")]))).toEqual(["excluded"]);
});

it("does not bring back an approval that ended when the article was taken back", async () => {
  const batch = await uploadAndRead([story("back")]);
  const { id } = await rowOf(batch, "back");
  await decide(batch, "approve");
  await sign(batch);
  await lead(takeBackArticle, { params: { id }, body: {} });
  const { decisionId } = await atDesk(id, "exclude");
  expect((await editor(undoDecision, { params: { id: decisionId } })).document.state).toBe("pending");
});

it("excludes a duplicate or a conflict alone, also when it comes again under any id", async () => {
  const double = story("d", { title: "Another", text: "Other words.", legacyId: "old-d2" });
  const first = await uploadAndRead([story("d"), double]);
  await editor(decideMany, {
    params: { id: first },
    body: { decision: "exclude", filter: { state: "blocked" } },
  });
  const second = await uploadAndRead([story("d", { text: "Corrected." }), double]);
  expect(await statesIn(second)).toEqual(["pending", "excluded"]);
  expect(await statesIn(await uploadAndRead([{ ...double, id: "d-own" }]))).toEqual(["excluded"]);

  const holder = await uploadAndRead([story("c")]);
  const conflict = await uploadAndRead([story("c", { legacyId: "other-c" })]);
  await exclude(conflict, "c");
  expect(await stateOf(holder, "c")).toBe("pending");
  await withdraw(holder);
  expect(await rowOf(conflict, "c")).toMatchObject({ standing: "current", state: "excluded" });
});

it("blocks a twin until a person answers, and only notes a legacy id that is shared", async () => {
  const ids = ["t1", "t2", "t3", "t4"];
  const first = await uploadAndRead(ids.map((id) => story(id)));
  await exclude(first, "t3");
  const second = await uploadAndRead([
    ...ids.map((id) => story(`new-${id}`, { legacyId: `old-${id}` })),
    story("elsewhere", { legacyId: "old-t1", title: "Other news", text: "Other words." }),
  ]);
  const blocked = async (batch: string) => (await rowsOf({ batch })).map(({ blocked }) => blocked);
  expect(await blocked(second)).toEqual([true, true, true, true, false]);
  expect(await rowsOf({ batch: second, cause: "shared-legacy-id" })).toMatchObject([
    { articleId: "elsewhere" },
  ]);
  expect(await stateOf(second, "new-t3")).toBe("excluded");

  await answer(second, "new-t1", "keep_other");
  await answer(second, "new-t2", "use_this");
  await answer(second, "new-t3", "different");
  await exclude(second, "new-t4");
  await runJobs();
  expect(await statesIn(first)).toEqual(["pending", "excluded", "excluded", "excluded"]);
  expect(await statesIn(second)).toEqual(["excluded", "pending", "pending", "excluded", "pending"]);
  expect(await blocked(second)).toEqual([true, false, false, true, false]);
  await expect(decide(first, "lift", ["t2"])).rejects.toThrow(/get it twice/);

  const third = await uploadAndRead(["t2", "t3"].map((id) => story(`new-${id}`, { legacyId: `old-${id}` })));
  expect(await countsOf(third)).toMatchObject({ blocked: 0, pending: 2 });
});

it("lets an objection to an id that was set aside reach the id that was kept", async () => {
  const ids = ["k1", "k2", "k3", "k4"];
  const first = await uploadAndRead(ids.map((id) => story(id)));
  const second = await uploadAndRead(ids.map((id) => story(`new-${id}`, { legacyId: `old-${id}` })));
  for (const id of ["k1", "k2", "k3"]) await answer(second, `new-${id}`, "keep_other");
  await answer(second, "new-k4", "use_this");
  await runJobs();

  const params = { id: (await rowOf(second, "new-k1")).id };
  expect((await editor(getDocumentView, { params })).decision).toMatchObject({ setAside: true });
  expect((await exclude(second, "new-k1")).message).toContain("under the id that was kept");
  expect((await exclude(second, "new-k1")).unchanged).toBe(1);
  expect((await decide(second, "request_changes", ["new-k2"])).lifted).toEqual([]);
  const { decisionId } = await atDesk((await rowOf(second, "new-k3")).id, "request_changes");
  await exclude(first, "k4");
  expect(await statesIn(first)).toEqual(["excluded", "changes_requested", "changes_requested", "excluded"]);
  expect(await statesIn(second)).toEqual(["excluded", "excluded", "excluded", "excluded"]);

  // The choice between the ids outlives the objection.
  await editor(undoDecision, { params: { id: decisionId } });
  await decide(first, "lift", ["k1", "k2"]);
  await decide(second, "lift", ["new-k4"]);
  expect(await statesIn(first)).toEqual(["pending", "pending", "pending", "excluded"]);
  expect(await statesIn(second)).toEqual(["excluded", "excluded", "excluded", "pending"]);
});

it("does the same within one batch, where the same call again changes nothing", async () => {
  const batch = await uploadAndRead(
    ["w1", "w2"].flatMap((id) => [story(id), story(`new-${id}`, { legacyId: `old-${id}` })]),
  );
  await answer(batch, "new-w1", "keep_other");
  await exclude(batch, "new-w1", "new-w2");
  expect((await exclude(batch, "new-w1", "new-w2")).unchanged).toBe(2);
  expect(await statesIn(batch)).toEqual(["excluded", "excluded", "pending", "excluded"]);
});

it("does not let a new id replace one that Graf.ly has, and frees it when the other batch is withdrawn", async () => {
  const first = await uploadAndRead([story("live"), story("unsent")]);
  const body = {
    name: "Site",
    kind: "production",
    url: "http://127.0.0.1:1",
    entityId: randomUUID(),
    apiKey: "key",
  } as const;
  const target = await admin(addTarget, { body });
  await db().delivery.create({ data: { targetId: target.id, key: "article:live", copies: 1 } });
  const second = await uploadAndRead(
    ["live", "unsent"].map((id) => story(`new-${id}`, { legacyId: `old-${id}` })),
  );
  expect(await answer(second, "new-live", "use_this")).toMatchObject({ answered: 0, skipped: 1 });
  await withdraw(first);
  expect((await rowOf(second, "new-unsent")).blocked).toBe(false);
});

it("lets a stub replace an article only when asked", async () => {
  const first = await uploadAndRead([story("a1"), story("a2")]);
  const second = await uploadAndRead([{ id: "a1" }, { id: "a2" }]);
  expect(await countsOf(second)).toMatchObject({ blocked: 2 });
  await answer(second, "a1", "keep_other");
  await answer(second, "a2", "use_this");
  await runJobs();
  expect(await rowsOf({ batch: first })).toMatchObject([
    { standing: "current", state: "pending" },
    { standing: "superseded" },
  ]);
  expect(await countsOf(second)).toMatchObject({ blocked: 0 });
  expect(await stateOf(await uploadAndRead([story("a1", { title: "Revised" })]), "a1")).toBe("pending");
});

it("lists the articles that are gone from a replacing export, for a decision", async () => {
  const first = await uploadAndRead(["g1", "g2", "g3", "g4"].map((id) => story(id)));
  await decide(first, "approve");
  await sign(first);
  const second = await uploadAndRead([story("g1"), story("new-g2", { legacyId: "old-g2" })]);
  const params = { id: second };
  await expect(
    developer(setReplacedBatch, { params: { id: first }, body: { batch: second } }),
  ).rejects.toThrow(/before/);
  await developer(setReplacedBatch, { params, body: { batch: first } });
  const { documents } = await editor(listGoneArticles, { params, query: {} });
  expect(documents.map(({ articleId }) => articleId)).toEqual(["g3", "g4"]);
  const goneAtSignOff = async (id: string) => (await lead(getSignOff, { params: { id } })).gone;
  for (const id of [first, second])
    expect(await goneAtSignOff(id)).toMatchObject([{ batchId: second, articles: 2 }]);

  await editor(decideGoneArticles, { params, body: { decision: "keep", documents: [documents[0]!.id] } });
  await editor(decideGoneArticles, { params, body: { decision: "exclude", documents: "undecided" } });
  expect(await editor(listGoneArticles, { params, query: {} })).toMatchObject({
    undecided: 0,
    kept: 1,
    excluded: 1,
  });
  expect([await stateOf(first, "g3"), await stateOf(first, "g4")]).toEqual(["approved", "excluded"]);
  expect(await goneAtSignOff(first)).toEqual([]);
});

it("brings the first version back when its bytes come after the second", async () => {
  const version = [story("v", { title: "First" })];
  const first = await uploadAndRead(version);
  await uploadAndRead([...version, story("v-more")]);
  expect(await uploadAndRead(version)).toBe(first);
  await uploadAndRead([story("v", { title: "Second" })]);
  const third = await uploadAndRead(version);
  expect(third).not.toBe(first);
  expect(await rowOf(third, "v")).toMatchObject({ title: "First", standing: "current" });
  expect(await developer(uploadBatch, { query: {} }, bytesOf(version))).toEqual({ id: third, repeat: true });
});

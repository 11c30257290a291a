import { beforeEach, expect, it } from "vitest";
import { decideMany, decideOne, undoDecision, type DecisionKind } from "@/lib/api/decisions";
import type { DocumentRow } from "@/lib/api/documents";
import { applySafeFixes, undoFix } from "@/lib/api/fixes";
import { db } from "@/lib/server/platform/db/client";
import { apiAs, uploadAndRead } from "@/test/api";
import { countsOf, decide, developer, editor, rowOf, sign, story } from "@/test/archive";
import { useFreshDatabase } from "@/test/database";

beforeEach(useFreshDatabase);

const decideOn = (
  row: DocumentRow,
  decision: DecisionKind,
  seenDecisionId: number | null = null,
  who = editor,
) => who(decideOne, { params: { id: row.id }, body: { decision, digest: row.digest, seenDecisionId } });

it("approves in bulk, skips what is blocked and says so", async () => {
  const batch = await uploadAndRead([story("a"), story("b", { hero: "gone" }), { id: "stub" }]);
  const outcome = await decide(batch, "approve", ["a", "b", "nowhere"]);
  expect(outcome).toMatchObject({ decided: 1, skipped: 1, unknownIds: ["nowhere"] });
  expect(outcome.message).toContain("Skipped 1 blocked article");

  const body = { decision: "exclude", filter: { state: "blocked" } } as const;
  await editor(decideMany, { params: { id: batch }, body });
  expect(await countsOf(batch)).toMatchObject({
    approved: 1,
    excluded: 1,
    blocked: 0,
    approvedVia: { bulk: 1 },
  });
  expect(await db().audit.count({ where: { action: { startsWith: "decision." } } })).toBe(2);
});

it("refuses a filter that it does not understand rather than deciding on everything", async () => {
  const batch = await uploadAndRead([story("a")]);
  const body = JSON.stringify({ decision: "exclude", filter: { sate: "blocked" } });
  expect((await editor.fetch(`/api/v1/batches/${batch}/decisions`, { method: "POST", body })).status).toBe(
    400,
  );
});

it("keeps an article that was read on record as read when the rest is approved in bulk", async () => {
  const batch = await uploadAndRead([story("a"), story("b")]);
  await decideOn(await rowOf(batch, "a"), "approve");
  await decide(batch, "approve", ["a", "b"]);
  expect((await countsOf(batch)).approvedVia).toEqual({ read: 1, bulk: 1, sample: 0 });
});

it("refuses to approve an article with an error", async () => {
  const batch = await uploadAndRead([story("a", { hero: "gone" })]);
  await expect(decideOn(await rowOf(batch, "a"), "approve")).rejects.toThrow(/has an error/);
});

it("lets exactly one of two editors decide at once", async () => {
  const row = await rowOf(await uploadAndRead([story("a")]), "a");
  const results = await Promise.allSettled([
    decideOn(row, "approve"),
    decideOn(row, "exclude", null, apiAs("editor", "Second editor")),
  ]);
  const refused = results.filter((result) => result.status === "rejected");
  expect(refused).toHaveLength(1);
  expect(refused[0]!.reason.message).toMatch(/while you were reading/);
});

it("ties a decision to the content: it is refused after a change, lapses by one, and returns with the undo", async () => {
  const batch = await uploadAndRead([story("a", { text: "SÃ£o dez horas." })]);
  const seen = await rowOf(batch, "a");
  const { decisionId } = await decideOn(seen, "approve");

  const { fixId } = await developer(applySafeFixes, { body: { batch } });
  expect(await rowOf(batch, "a")).toMatchObject({
    state: "pending",
    lapseReason: expect.stringContaining("developer"),
  });
  expect(await db().audit.count({ where: { action: "decision.lapse", documentId: seen.id } })).toBe(1);
  await expect(decideOn(seen, "approve", decisionId)).rejects.toThrow(/changed since you opened it/);

  await developer(undoFix, { params: { id: fixId! } });
  expect(await rowOf(batch, "a")).toMatchObject({ state: "approved", lapseReason: null });
});

it("undoes only the latest decision, back to the one before", async () => {
  const row = await rowOf(await uploadAndRead([story("a")]), "a");
  const first = await decideOn(row, "request_changes");
  const second = await decideOn(row, "approve", first.decisionId);
  await expect(editor(undoDecision, { params: { id: first.decisionId } })).rejects.toThrow(/replaced/);
  const undone = await editor(undoDecision, { params: { id: second.decisionId } });
  expect(undone).toMatchObject({ decisionId: first.decisionId, document: { state: "changes_requested" } });
});

it("takes no decision on a replaced revision, and only an exclusion on a signed batch", async () => {
  const first = await uploadAndRead([story("a")]);
  const second = await uploadAndRead([story("a", { title: "Corrected" })]);
  await expect(decideOn(await rowOf(first, "a"), "approve")).rejects.toThrow(/new revision/);
  await decide(second, "approve");
  await sign(second);
  await expect(decide(second, "request_changes", ["a"])).rejects.toMatchObject({ status: 409 });
  await expect(decide(second, "approve", ["a"])).rejects.toMatchObject({ status: 409 });
  expect(await decide(second, "exclude", ["a"])).toMatchObject({ decided: 1 });
});

import { expect, it } from "vitest";
import { decideMany, decideOne, undoDecision } from "@/lib/api/decisions";
import { addComment, assignDocuments, getHistory, removeComment } from "@/lib/api/desk";
import { listDocuments } from "@/lib/api/documents";
import { countInbox, listInbox, markInbox } from "@/lib/api/inbox";
import { updatePerson } from "@/lib/api/people";
import { answerRequest, type Recipient } from "@/lib/api/requests";
import { db } from "@/lib/server/platform/db/client";
import { actorAs, apiAs, uploadAndRead } from "@/test/api";
import { admin, decide, developer, editor, exportedOf, lead, rowOf, sign, story } from "@/test/archive";
import type { Client } from "@/test/client";
import { viewOf } from "@/test/desk";

const inboxOf = async (who: Client) => (await who(listInbox, { query: {} })).entries;
const unreadOf = async (who: Client) => (await who(countInbox)).unread;
const queueOf = async (who: Client, batch: string) =>
  (await who(listDocuments, { query: { queue: "me", batch } })).documents.map((row) => row.articleId);

async function ask(batch: string, id: string, recipient?: Recipient, who = editor) {
  const { document, decision } = await viewOf(batch, id);
  const seen = { digest: document.digest, seenDecisionId: decision?.id ?? null };
  const body = { decision: "request_changes" as const, comment: `Mend ${id}`, recipient, ...seen };
  return (await who(decideOne, { params: { id: document.id }, body })).decisionId;
}

it("takes a request to a developer and back through a corrected export, and only a decision lifts it", async () => {
  const first = await uploadAndRead([story("trial"), story("other")]);
  const id = await ask(first, "trial");
  expect(await inboxOf(developer)).toMatchObject([
    {
      kind: "request",
      summary: "asked the developers for changes to 1 article",
      text: "Mend trial",
      read: false,
      request: { id, waiting: 1, answered: 0 },
    },
  ]);
  expect([await queueOf(developer, first), await queueOf(editor, first)]).toEqual([["trial"], []]);

  const corrected = story("trial");
  corrected.content.title = "The trial, corrected";
  const second = await uploadAndRead([corrected]);
  const row = await rowOf(second, "trial");
  expect(row.request).toMatchObject({ id, text: "Mend trial", toRole: "developer", answer: null });
  expect((await inboxOf(developer))[0]!.link).toBe(`/articles/${row.id}?queue=me`);

  const call = { params: { id }, body: { text: "Exported again", documentIds: [row.id] } };
  await expect(apiAs("editor", "Bystander")(answerRequest, call)).rejects.toMatchObject({ status: 403 });
  const answers = await Promise.allSettled([developer(answerRequest, call), developer(answerRequest, call)]);
  expect(answers.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  expect(await db().audit.count({ where: { action: "request.answer" } })).toBe(1);
  expect(await inboxOf(editor)).toMatchObject([
    { kind: "reply", text: "Exported again", article: { id: row.id } },
  ]);
  expect([await queueOf(developer, second), await queueOf(editor, second)]).toEqual([[], ["trial"]]);
  expect(await unreadOf(developer)).toBe(0);
  const { events } = await editor(getHistory, { params: { id: row.id } });
  expect(events[0]).toMatchObject({ summary: "Answered “done”", actorName: "developer" });

  await decide(second, "approve");
  expect(await rowOf(second, "trial")).toMatchObject({
    state: "changes_requested",
    request: { answer: { actorName: "developer", text: "Exported again" } },
  });
  await expect(sign(second)).rejects.toMatchObject({ status: 409 });

  const again = await ask(second, "trial");
  expect([await queueOf(developer, second), await queueOf(editor, second)]).toEqual([["trial"], []]);
  await expect(developer(answerRequest, call)).rejects.toMatchObject({ status: 409 });
  await developer(answerRequest, { params: { id: again }, body: {} });
  await decide(second, "approve", ["trial"]);
  await sign(second);
  expect(await exportedOf(second)).toMatchObject([{ content: { title: "The trial, corrected" } }]);
  expect((await inboxOf(developer))[0]).toMatchObject({
    article: { state: "approved" },
    request: { answered: 0 },
  });
});

it("makes one entry for an action on many articles, which can be answered in part or whole", async () => {
  const [sam, { id: personId }] = [apiAs("developer", "Sam"), await actorAs("developer", "Sam")];
  const batch = await uploadAndRead(["a", "b", "c"].map((id) => story(id)));
  const body = {
    decision: "request_changes" as const,
    filter: { state: "pending" as const },
    comment: "Dates",
  };
  const params = { id: batch };
  await expect(
    lead(decideMany, { params, body: { ...body, recipient: { personId: "gone" } } }),
  ).rejects.toThrow("Choose another recipient");
  expect((await lead(decideMany, { params, body: { ...body, recipient: { personId } } })).decided).toBe(3);
  const entries = await inboxOf(sam);
  expect(entries).toMatchObject([
    { summary: "asked you for changes to 3 articles", request: { waiting: 3 } },
  ]);
  expect(await queueOf(developer, batch)).toEqual([]);

  const { id } = entries[0]!.request!;
  expect((await sam(listDocuments, { query: { request: id } })).total).toBe(3);
  await sam(answerRequest, { params: { id }, body: { documentIds: [(await rowOf(batch, "b")).id] } });
  expect([await queueOf(sam, batch), await unreadOf(sam)]).toEqual([["a", "c"], 1]);
  expect((await sam(answerRequest, { params: { id }, body: {} })).message).toBe(
    "Sent 2 articles back to lead.",
  );
  expect(await queueOf(lead, batch)).toEqual(["a", "b", "c"]);
  expect(await inboxOf(lead)).toHaveLength(2);
});

it("shows an assigned request in that person's queue, and leaves none with somebody who has gone", async () => {
  const [kim, { id: assigneeId }] = [apiAs("editor", "Kim"), await actorAs("editor", "Kim")];
  const batch = await uploadAndRead(["d", "e", "f"].map((id) => story(id)));
  await ask(batch, "d", { role: "developer" }, kim);
  await lead(assignDocuments, { body: { assigneeId, filter: { batch } } });
  expect(await inboxOf(kim)).toMatchObject([{ kind: "assignment", summary: "assigned 3 articles to you" }]);
  expect(await queueOf(kim, batch)).toEqual(["d", "e", "f"]);

  const [temp, { id: personId }] = [apiAs("developer", "Temp"), await actorAs("developer", "Temp")];
  await editor(undoDecision, { params: { id: await ask(batch, "f", { personId }) } });
  expect([await inboxOf(temp), await unreadOf(temp)]).toEqual([[], 0]);

  await ask(batch, "e", { personId }, kim);
  expect([await queueOf(kim, batch), await queueOf(lead, batch)]).toEqual([["d", "f"], []]);
  await admin(updatePerson, { params: { id: personId }, body: { active: false } });
  expect(await queueOf(lead, batch)).toEqual(["e"]);
});

it("tells those who are mentioned or answered, and keeps each person's marks their own", async () => {
  const [ana, bo] = [apiAs("editor", "Ana Reis"), apiAs("editor", "Bo")];
  await Promise.all([actorAs("editor", "Ana Reis"), actorAs("editor", "Bo")]);
  const params = { id: (await rowOf(await uploadAndRead([story("g")]), "g")).id };
  await bo(addComment, { params, body: { text: "@Ana Reis is this right? @ana @Bo" } });
  const reply = await ana(addComment, { params, body: { text: "It is." } });
  const entries = await inboxOf(ana);
  expect(entries).toMatchObject([{ kind: "mention", link: `/articles/${params.id}?tab=comments` }]);
  expect(await inboxOf(bo)).toMatchObject([{ kind: "reply", text: "It is." }]);
  await ana(removeComment, { params: reply });
  expect(await inboxOf(bo)).toEqual([]);

  const ids = [entries[0]!.id];
  await bo(markInbox, { body: { ids } });
  expect(await unreadOf(ana)).toBe(1);
  await ana(markInbox, { body: { upTo: ids[0] } });
  expect((await ana(listInbox, { query: { show: "unread" } })).entries).toEqual([]);
  await ana(markInbox, { body: { ids, read: false } });
  expect(await unreadOf(ana)).toBe(1);
});

import { expect, it } from "vitest";
import { downloadUpload, renameBatch } from "@/lib/api/batches";
import { decideOne } from "@/lib/api/decisions";
import { assignDocuments, getHistory } from "@/lib/api/desk";
import { apiPath } from "@/lib/api/request";
import {
  getTeamProgress,
  holdArticles,
  leaveDesk,
  listLeases,
  splitBatch,
  takeNextArticle,
} from "@/lib/api/team";
import { db } from "@/lib/server/platform/db/client";
import { actorAs, apiAs, uploadAndRead } from "@/test/api";
import { batchOf, decide, lead, rowsOf, story } from "@/test/archive";
import type { Client } from "@/test/client";

const [rita, omar] = [apiAs("editor", "Rita"), apiAs("editor", "Omar")];
const idOf = async (name: string) => (await actorAs("editor", name)).id;

async function queueOf(name: string, length: number) {
  const batch = await uploadAndRead(Array.from({ length }, (_, n) => story(`${name}${n}`)));
  const rows = await rowsOf({ batch });
  const filter = { batch, state: "pending" as const };
  const params = { id: name };
  return {
    batch,
    rows,
    ids: rows.map(({ id }) => id),
    take: async (who: Client, id = name) =>
      (await who(takeNextArticle, { params: { id }, body: { filter } })).id,
    hold: (who: Client, open: number | undefined, deciding: number[] = [], next?: number) =>
      who(holdArticles, { params, body: { filter, open: open ?? null, deciding, next } }),
    leave: (who: Client) => who(leaveDesk, { params }),
    leased: async (who: Client) => (await who(listLeases, { query: filter })).leases,
  };
}

it("gives each article to one of the people who ask at the same moment", async () => {
  const { ids, take, leased } = await queueOf("rush", 5);
  const people = ["A", "B", "C", "D", "E", "F"].map((name) => apiAs("editor", name));
  for (const who of people) await leased(who);
  const taken = await Promise.all(people.map((who) => take(who)));
  expect(new Set(taken)).toEqual(new Set([...ids, null]));
  expect(await leased(lead)).toHaveLength(5);
});

it("frees an article when its reader moves on, leaves or falls silent, but not before the decision arrives", async () => {
  const { ids, take, hold, leave, leased } = await queueOf("free", 2);
  expect(await take(rita, "start")).toBe(ids[0]);
  expect(await hold(rita, ids[0])).toEqual({ readers: [], next: null, likely: [ids[1]] });
  await hold(rita, ids[1], [ids[0]!]);
  expect(await take(omar)).toBeNull();
  expect(await leased(omar)).toMatchObject(ids.map((documentId) => ({ documentId, names: ["Rita"] })));
  expect(await leased(rita)).toEqual([]);

  await hold(rita, ids[1]);
  expect(await take(omar)).toBe(ids[0]);
  expect((await hold(omar, ids[1])).readers).toEqual(["Rita"]);
  expect((await hold(rita, ids[1])).readers).toEqual(["Omar"]);
  await leave(omar);
  expect(await leased(lead)).toMatchObject([{ documentId: ids[1], names: ["Rita"] }]);

  await db().lease.updateMany({ data: { expiresAt: new Date(0) } });
  expect(await leased(lead)).toEqual([]);
  await hold(rita, ids[0]);
  expect(await take(omar)).toBe(ids[1]);
});

it("leases the next article ahead in a long queue, and keeps to it", async () => {
  const { ids, take, hold, leave } = await queueOf("ahead", 60);
  expect((await hold(omar, ids[1])).next).toBe(ids[2]);
  expect((await hold(rita, ids[0])).next).toBe(ids[3]);
  expect(await take(lead)).toBe(ids[4]);
  await leave(omar);
  expect((await hold(rita, ids[0], [], ids[3])).next).toBe(ids[3]);
  // More are leased than one look reaches.
  await hold(rita, ids[0], ids.slice(0, 58));
  expect(await take(omar)).toBe(ids[58]);
});

it("splits what is pending into equal runs, and leaves assigned articles unless asked", async () => {
  const { batch, ids } = await queueOf("split", 7);
  const assigneeIds = [await idOf("Rita"), await idOf("Omar")];
  const split = (body: object = {}) =>
    lead(splitBatch, { params: { id: batch }, body: { assigneeIds, ...body } });
  const assignees = async () =>
    (await rowsOf({ batch })).map(({ assignee }) => assignee?.name ?? "-").join(" ");
  await decide(batch, "approve", ["split0"]);
  await lead(assignDocuments, { body: { assigneeId: (await actorAs("lead")).id, documentIds: [ids[1]!] } });

  await expect(split({ assigneeIds: [(await actorAs("developer")).id] })).rejects.toThrow("cannot decide");
  await expect(split({ assigneeIds: [assigneeIds[0], "gone"] })).rejects.toMatchObject({ status: 404 });
  expect((await split()).message).toBe("Split 5 articles of “batch.ndjson” among Rita (3), Omar (2).");
  expect(await assignees()).toBe("- lead Rita Rita Rita Omar Omar");
  expect((await split()).shares).toEqual([]);
  expect(await db().audit.count({ where: { action: "batch.split", batchId: batch } })).toBe(1);
  expect(
    await db().inboxEntry.findMany({ where: { userId: { in: assigneeIds } }, orderBy: { id: "asc" } }),
  ).toMatchObject([
    { userId: assigneeIds[0], summary: "assigned 3 articles of “batch.ndjson” to you" },
    { userId: assigneeIds[1], summary: "assigned 2 articles of “batch.ndjson” to you" },
  ]);
  expect((await lead(getHistory, { params: { id: ids[6]! } })).events[0]?.summary).toBe("Assigned to Omar");

  await split({ reassign: true });
  expect(await assignees()).toBe("- Rita Rita Rita Omar Omar Omar");
});

it("gives the time left from today's reading, without breaks, bulk decisions and other days", async () => {
  const { batch, rows, ids, hold } = await queueOf("pace", 12);
  const params = { id: batch };
  await lead(assignDocuments, { body: { assigneeId: await idOf("Rita"), documentIds: ids.slice(0, 9) } });
  await decide(batch, "approve", ["pace11"]);
  expect(await lead(getTeamProgress, { params })).toMatchObject({ today: 0, secondsLeft: null });

  const midnight = new Date().setUTCHours(0, 0, 0, 0);
  for (const [index, minute] of [-1, 1, 3, 5, 65, 67, 69].entries()) {
    const { id, digest } = rows[index]!;
    const body = { decision: "approve" as const, digest, seenDecisionId: null };
    const { decisionId } = await rita(decideOne, { params: { id }, body });
    const createdAt = new Date(midnight + minute * 60_000);
    await db().decision.update({ where: { id: decisionId }, data: { createdAt } });
  }
  await hold(omar, ids[10]);
  const { people, ...team } = await lead(getTeamProgress, { params });
  expect(team).toEqual({ waiting: 4, unassigned: 2, today: 6, perHour: 30, secondsLeft: 480 });
  expect(Object.fromEntries(people.map((person) => [person.name, person]))).toMatchObject({
    Rita: { decided: 7, today: 6, waiting: 2, secondsLeft: 240, reading: false },
    Omar: { decided: 0, waiting: 0, reading: true },
    editor: { decided: 1, today: 0, perHour: null },
  });
});

it("renames a batch on record, and its upload keeps the file's name", async () => {
  const { batch } = await queueOf("name", 1);
  const params = { id: batch };
  for (const name of ["Sport", " Sport, 2015 ", "Sport, 2015"])
    await lead(renameBatch, { params, body: { name } });
  await expect(lead(renameBatch, { params, body: { name: " " } })).rejects.toMatchObject({ status: 400 });
  expect((await batchOf(batch)).name).toBe("Sport, 2015");
  expect(await db().audit.count({ where: { action: "batch.rename", batchId: batch } })).toBe(2);
  const download = await lead.fetch(apiPath(downloadUpload, { params }));
  expect(download.headers.get("content-disposition")).toContain("batch.ndjson");
  await download.text();
});

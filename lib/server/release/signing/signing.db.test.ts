import { hash } from "node:crypto";
import { beforeEach, expect, it } from "vitest";
import { decideMany } from "@/lib/api/decisions";
import { getReadiness, getSignOff, reopenBatch, setSigningSettings, signBatch } from "@/lib/api/signing";
import { db } from "@/lib/server/platform/db/client";
import { uploadAndRead } from "@/test/api";
import {
  admin,
  batchOf,
  countsOf,
  decide,
  exportedOf,
  exportOf,
  lead,
  picture,
  sign,
  story,
} from "@/test/archive";
import { useFreshDatabase } from "@/test/database";

beforeEach(useFreshDatabase);

const blockersOf = async (id: string) =>
  (await lead(getReadiness, { params: { id } })).blockers.map(({ code }) => code);

it("waits until every article is approved or excluded, and no stub has an error", async () => {
  const stub = { id: "stub", objects: { media: [picture("p", "not a url")] } };
  const batch = await uploadAndRead([story("a"), story("b"), stub]);
  await decide(batch, "request_changes", ["b"]);
  expect(await blockersOf(batch)).toEqual(["blocked", "pending", "changes_requested"]);
  await expect(sign(batch)).rejects.toMatchObject({ status: 409 });

  await decide(batch, "approve", ["a"]);
  await decide(batch, "exclude", ["b", "stub"]);
  expect((await sign(batch)).statement).toMatchObject({
    sent: { articles: 1, stubs: 0 },
    leftOut: { excluded: 2 },
  });
});

it("refuses while an approved article embeds one that is left out, here or in another batch", async () => {
  const other = await uploadAndRead([story("far")]);
  const batch = await uploadAndRead([
    story("a", { embeds: ["near"] }),
    story("near"),
    story("b", { embeds: ["far"] }),
  ]);
  await decide(batch, "exclude", ["near"]);
  await decide(batch, "approve");
  const { blockers } = await lead(getSignOff, { params: { id: batch } });
  expect(blockers).toMatchObject([{ code: "embeds", count: 2 }]);

  await decide(batch, "approve", ["near"]);
  await decide(other, "approve");
  expect(await blockersOf(batch)).toEqual([]);
});

it("signs over open gaps only when the lead accepts them, on record", async () => {
  const batch = await uploadAndRead([story("a", { text: "<table><tr><td>38%</td></tr></table>" })]);
  await decide(batch, "approve");
  await expect(sign(batch)).rejects.toThrow(/1 open gap/);
  const seenEarlier = { params: { id: batch }, body: { acceptOpenGaps: ["inline-image"] } };
  await expect(lead(signBatch, seenEarlier)).rejects.toThrow(/1 open gap/);
  expect((await sign(batch, true)).statement.openGaps).toHaveLength(1);
  expect((await db().audit.findFirstOrThrow({ where: { action: "batch.sign" } })).summary).toContain(
    "accepting 1 open gap",
  );
  expect(await exportOf(batch)).toContain("<table>");
});

it("sends sub-articles first, stubs too, and an excluded article's objects with their first user", async () => {
  const batch = await uploadAndRead([
    story("excluded", { media: [picture("p"), picture("unused"), picture("theirs")] }),
    story("also-excluded", { hero: "theirs" }),
    story("live", { hero: "p", embeds: ["entry"] }),
    story("entry", { hero: "p" }),
    { id: "stub", objects: { authors: [{ id: "desk", name: "City desk" }] } },
  ]);
  await decide(batch, "exclude", ["excluded", "also-excluded"]);
  await decide(batch, "approve");
  const { digest, statement } = await sign(batch);
  expect(statement.leftOut).toMatchObject({ excluded: 2, objects: 2 });

  expect((await exportedOf(batch)).map(({ id, objects }) => [id, objects])).toEqual([
    ["entry", { media: [picture("p")] }],
    ["live", undefined],
    ["stub", { authors: [{ id: "desk", name: "City desk" }] }],
  ]);
  expect(hash("sha256", await exportOf(batch))).toBe(digest);
});

it("lets opaque_data leave byte for byte", async () => {
  const opaque = String.raw`{"b": 12345678901234567890, "a":1.0,"z":"\u0000\ud800", "objects":{"2":1e3,"1":-0}}`;
  const article = JSON.stringify(story("a", { hero: "p", media: [picture("p")] }));
  const batch = await uploadAndRead(`{"opaque_data":${opaque},${article.slice(1)}`);
  await decide(batch, "approve");
  await sign(batch);
  expect(await exportOf(batch)).toContain(`"opaque_data":${opaque}`);
});

it("freezes what was signed, and shows what has changed since only when it is reopened", async () => {
  const owner = (name: string) => ({ id: "stub", objects: { authors: [{ id: "desk", name }] } });
  await uploadAndRead([owner("City desk")]);
  const batch = await uploadAndRead([story("a", { byline: "desk" })]);
  await decide(batch, "approve");
  await sign(batch);
  const signed = await exportOf(batch);

  await uploadAndRead([owner("Night desk")]);
  expect(await exportOf(batch)).toBe(signed);
  expect(await countsOf(batch)).toMatchObject({ approved: 1, pending: 0 });

  await lead(reopenBatch, { params: { id: batch }, body: {} });
  expect(await batchOf(batch)).toMatchObject({ status: "in_review", counts: { approved: 0, lapsed: 1 } });
});

it("never signs content other than what was approved, even if the stored result is stale", async () => {
  const batch = await uploadAndRead([story("a")]);
  await decide(batch, "approve");
  await db().$executeRaw`UPDATE source SET text = replace(text, 'Monday', 'Friday')`;
  await expect(sign(batch)).rejects.toThrow(/changed while it was being signed/);
  await expect(sign(batch)).rejects.toThrow(/awaits a decision/);
});

it("signs once on two clicks", async () => {
  const batch = await uploadAndRead([story("a")]);
  await decide(batch, "approve");
  const results = await Promise.allSettled([sign(batch), sign(batch)]);
  expect(results.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  expect(await db().signature.count()).toBe(1);
});

it("can require signer and reviewer to differ", async () => {
  await admin(setSigningSettings, { body: { signerMustDiffer: true } });
  const params = { id: await uploadAndRead([story("a")]) };
  await lead(decideMany, { params, body: { decision: "approve", articleIds: ["a"] } });
  await expect(sign(params.id)).rejects.toThrow(/another lead must sign/);
  expect(await admin(signBatch, { params, body: {} })).toMatchObject({ status: "approved" });
});

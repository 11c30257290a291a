import { gzipSync } from "node:zlib";
import { beforeEach, describe, expect, it } from "vitest";
import { downloadUpload, uploadBatch, withdrawBatch } from "@/lib/api/batches";
import { applySafeFixes } from "@/lib/api/fixes";
import { db } from "@/lib/server/platform/db/client";
import { uploadAndRead } from "@/test/api";
import {
  batchOf,
  causesOf,
  countsOf,
  decide,
  developer,
  idsOf,
  picture,
  rowOf,
  rowsOf,
  story,
} from "@/test/archive";
import { bytesOf } from "@/test/client";
import { useFreshDatabase } from "@/test/database";
import { runJobs } from "@/test/jobs";
import { ingestBatch } from "./ingest-batch";

beforeEach(useFreshDatabase);

const stories = (count: number) => Array.from({ length: count }, (_, n) => story(`s${n}`));
const MOJIBAKE = "As eleiÃ§Ãµes sÃ£o no domingo.";

describe("an upload", () => {
  it("accounts for every record, and keeps its bytes", async () => {
    const text = `${JSON.stringify(story("a"))}\n{"id":"cut","content":{"ti\0\n[1]\n{"id":"stub"}\n`;
    const bytes = gzipSync(text);
    const batch = await uploadAndRead(bytes, 'odd "name"\r\n.gz');
    expect(await batchOf(batch)).toMatchObject({
      status: "in_review",
      counts: { documents: 2, articles: 1, stubs: 1, unreadable: 2, pending: 1, blocked: 0 },
    });
    const unreadable = await rowsOf({ batch, kind: "unreadable" });
    expect(unreadable.map(({ line }) => line)).toEqual([2, 3]);
    expect(unreadable[0]!.excerpt).toContain('"cut"');
    const download = await developer(downloadUpload, { params: { id: batch } });
    expect(Buffer.from(await download.arrayBuffer()).equals(bytes)).toBe(true);
  });

  it.each([
    ["", /empty/i],
    ['<?xml version="1.0"?><rss/>', /XML/],
    ["[]", /no records|empty/i],
  ])("fails with the reason when it is %j", async (text, reason) => {
    const { status, failure } = await batchOf(await uploadAndRead(text));
    expect(status).toBe("failed");
    expect(failure).toMatch(reason);
  });

  it("stores ids that hold any character", async () => {
    const ids = ["a\tb\\n", 'q"{,}', "__proto__", "%0;", "日本語", "NULL", "a:b/c"];
    const batch = await uploadAndRead([
      ...ids.map((id) => story(id, { hero: id, media: [picture(id)] })),
      story("live", { embeds: ids }),
    ]);
    expect(await idsOf({ batch })).toEqual([...ids, "live"]);
    expect(await decide(batch, "approve", ids)).toMatchObject({ decided: ids.length, unknownIds: [] });
  });

  it("blocks text with a NUL or half a surrogate pair without sinking the batch", async () => {
    const batch = await uploadAndRead([
      story("a\0", { title: "x\0" }),
      story("b", { title: "\ud800" }),
      story("c"),
    ]);
    expect(await idsOf({ batch, state: "blocked" })).toEqual(["a\0", "b"]);
  });

  it("changes nothing when the same file comes again", async () => {
    const batch = await uploadAndRead(stories(2));
    await decide(batch, "approve");
    expect(await developer(uploadBatch, { query: {} }, bytesOf(stories(2)))).toEqual({
      id: batch,
      repeat: true,
    });
    expect(await countsOf(batch)).toMatchObject({ documents: 2, approved: 2 });
    expect(await db().uploadChunk.count()).toBe(1);
  });

  it("leaves nothing behind when it is dropped half-way", async () => {
    let pulls = 0;
    const body = new ReadableStream({
      pull: (stream) =>
        pulls++ < 3 ? stream.enqueue(new Uint8Array(2 ** 20)) : stream.error(new Error("aborted")),
    });
    await expect(developer(uploadBatch, { query: {} }, body)).rejects.toThrow();
    expect([await db().batch.count(), await db().uploadChunk.count()]).toEqual([0, 0]);
  });

  it("is refused at once when it says that it is past the limit", async () => {
    const headers = { "content-length": String(2 ** 40) };
    const response = await developer.fetch("/api/v1/batches", { method: "POST", headers, body: "{}" });
    expect(response.status).toBe(413);
  });

  it("goes on where it was cut off, and two readers at once double nothing", async () => {
    const { id } = await developer(uploadBatch, { query: {} }, bytesOf(stories(1500)));
    let pages = 0;
    const signal = { throwIfAborted: () => expect(++pages).toBe(1) } as unknown as AbortSignal;
    await expect(ingestBatch(id, signal)).rejects.toThrow();
    expect(await batchOf(id)).toMatchObject({ status: "ingesting", counts: { documents: 200 } });

    const never = new AbortController().signal;
    await Promise.all([ingestBatch(id, never), ingestBatch(id, never)]);
    expect(await batchOf(id)).toMatchObject({
      status: "in_review",
      counts: { documents: 1500, superseded: 0 },
    });
  });
});

describe("references", () => {
  it("resolve to what comes pages later in the same file", async () => {
    const first = story("first", { hero: "late", embeds: ["last"] });
    const batch = await uploadAndRead([first, ...stories(250), story("last", { media: [picture("late")] })]);
    expect(await causesOf(batch)).toEqual([]);
  });

  it("clear when a later batch supplies the object, and return when it is withdrawn", async () => {
    const batch = await uploadAndRead([story("a", { hero: "p" })]);
    expect(await countsOf(batch)).toMatchObject({ blocked: 1 });
    const supplier = await uploadAndRead([{ id: "stub", objects: { media: [picture("p")] } }]);
    expect(await countsOf(batch)).toMatchObject({ blocked: 0 });

    await decide(batch, "approve");
    await developer(withdrawBatch, { params: { id: supplier } });
    expect(await countsOf(batch)).toMatchObject({ blocked: 1, approved: 0, lapsed: 1 });
    expect((await rowOf(batch, "a")).lapseReason).toContain("withdrawn");
  });

  it("find a cycle of sub-articles that closes in a later batch", async () => {
    await uploadAndRead([story("a", { embeds: ["b"] }), story("b", { embeds: ["c"] })]);
    await uploadAndRead([story("c", { embeds: ["a"] })]);
    expect(await idsOf({ state: "blocked" })).toEqual(["a", "b", "c"]);
  });
});

describe("ids that come twice", () => {
  it("blocks the later of two documents in a batch, and sets an exact repeat aside", async () => {
    const batch = await uploadAndRead([story("a"), story("a"), story("a", { title: "Another" })]);
    const rows = await rowsOf({ batch });
    expect(rows.map(({ standing, blocked }) => [standing, blocked])).toEqual([
      ["current", false],
      ["repeat", false],
      ["duplicate", true],
    ]);
  });

  it("blocks an id known under another legacy id, until that batch is withdrawn", async () => {
    const first = await uploadAndRead([story("a")]);
    const second = await uploadAndRead([story("a", { legacyId: "other" })]);
    expect(await rowOf(second, "a")).toMatchObject({ standing: "conflict", blocked: true });
    await developer(withdrawBatch, { params: { id: first } });
    expect(await rowOf(second, "a")).toMatchObject({ standing: "current", blocked: false });
  });
});

describe("a corrected export", () => {
  it("keeps the decisions of unchanged articles, and says what changed", async () => {
    const first = await uploadAndRead([story("same"), story("mended", { text: MOJIBAKE })]);
    await decide(first, "approve");
    const second = await uploadAndRead(
      JSON.stringify([story("same"), story("mended"), story("new")], null, 2),
    );

    const { counts, comparison } = await batchOf(second);
    expect(counts).toMatchObject({ approved: 1, pending: 2, lapsed: 1 });
    expect(comparison).toMatchObject({
      new: 1,
      changed: 1,
      unchanged: 1,
      cameBack: [],
      fixed: [{ documents: 1 }],
    });
    expect((await rowOf(second, "mended")).lapseReason).toMatch(/corrected export/);
    expect(await countsOf(first)).toMatchObject({ superseded: 2, pending: 0 });

    const third = await uploadAndRead([story("mended", { text: MOJIBAKE })]);
    expect((await batchOf(third)).comparison).toMatchObject({ fixed: [], cameBack: [{ documents: 1 }] });
  });

  it("lets its objects replace the old ones, which makes their users' approvals lapse", async () => {
    const defining = (url: string) => story("a", { hero: "p", media: [picture("p", url)] });
    const first = await uploadAndRead([defining("https://example.org/old.jpg"), story("b", { hero: "p" })]);
    await decide(first, "approve");
    const second = await uploadAndRead([defining("https://example.org/new.jpg")]);
    expect(await causesOf()).toEqual([]);
    expect((await rowOf(first, "b")).lapseReason).toContain("Picture p");

    await developer(withdrawBatch, { params: { id: second } });
    await runJobs();
    expect(await countsOf(first)).toMatchObject({ approved: 2, superseded: 0 });
  });

  it("carries over the fixes that still apply, and records those that do not", async () => {
    const first = await uploadAndRead(["a", "b", "c"].map((id) => story(id, { text: MOJIBAKE })));
    await developer(applySafeFixes, { body: { batch: first } });
    await decide(first, "approve");
    const second = await uploadAndRead([
      story("a", { text: MOJIBAKE }),
      story("b", { text: MOJIBAKE, title: "Retitled" }),
      story("c", { text: "Rewritten." }),
    ]);
    expect(await causesOf(second)).toEqual([]);
    expect(await idsOf({ batch: second, state: "approved" })).toEqual(["a"]);
    expect(await db().audit.findMany({ where: { action: "fix.outdate" } })).toMatchObject([
      { documentId: (await rowOf(second, "c")).id },
    ]);
  });
});

import { beforeEach, describe, expect, test } from "vitest";
import { withdrawBatch } from "@/lib/api/batches";
import { cancelPush, pausePush } from "@/lib/api/push";
import { reopenBatch } from "@/lib/api/signing";
import { listSandboxDocuments } from "@/lib/api/targets";
import { db } from "@/lib/server/platform/db/client";
import { uploadAndRead } from "@/test/api";
import { batchOf, decide, lead, picture, sign, story } from "@/test/archive";
import { useFreshDatabase } from "@/test/database";
import { interlinked } from "@/test/interlinked";
import { runJobs } from "@/test/jobs";
import {
  askPush,
  IMPATIENT,
  liveTarget,
  planOf,
  problemsOf,
  push,
  pushOf,
  signedBatchOf,
} from "@/test/pushing";

beforeEach(useFreshDatabase);

const received = () => lead(listSandboxDocuments, { params: { id: "sandbox" }, query: {} });
const stories = (count: number) => Array.from({ length: count }, (_, n) => story(`a${n}`));
const reopen = (id: string) => lead(reopenBatch, { params: { id }, body: {} });

describe("to the sandbox", () => {
  test("a bare POST sends stubs, sub-articles first, and the objects of an excluded article", async () => {
    const id = await signedBatchOf(
      [
        story("left-out", { hero: "p", media: [picture("p")] }),
        story("blog", { hero: "p", embeds: ["entry"] }),
        story("entry"),
        { id: "stub", objects: { authors: [{ id: "w", name: "Desk" }] } },
      ],
      ["left-out"],
    );
    expect((await lead.fetch(`/api/v1/batches/${id}/push`, { method: "POST" })).status).toBe(202);
    expect((await batchOf(id)).status).toBe("pushing");
    await runJobs();

    expect(await batchOf(id)).toMatchObject({ status: "pushed", counts: { pushed: 3, failed: 0 } });
    const { documents, ...counts } = await received();
    expect(counts).toEqual({ articles: 2, stubs: 1, objects: 2 });
    expect(documents.map((each) => each.id).filter((each) => each !== "stub")).toEqual(["entry", "blog"]);
    const actions = (await db().audit.findMany({ orderBy: { id: "asc" } })).map(({ action }) => action);
    expect(actions.slice(-3)).toEqual(["push.start", "push.finish", "proof.finish"]);
  });

  test("opaque data and odd ids arrive byte for byte", async () => {
    const opaque = String.raw`{"big":12345678901234567890,"one":1.0,"nul":"\u0000","half":"\ud800"}`;
    const line = `${JSON.stringify(story("ç/ ?&#%+'\"{a}")).slice(0, -1)},"opaque_data":${opaque}}\n`;
    const id = await signedBatchOf(line);
    await push(id);
    expect((await received()).documents[0]!.text).toContain(`"opaque_data":${opaque}`);
    expect(await db().proof.findFirst()).toMatchObject({ arrived: 1 });
  });

  test("an unsigned batch is refused", async () => {
    const id = await uploadAndRead([story("a")]);
    await expect(askPush(id)).rejects.toMatchObject({ status: 409 });
    await expect(askPush("nothing")).rejects.toMatchObject({ status: 404 });
  });

  test("clicks at once, and a click afterwards, make one push", async () => {
    const id = await signedBatchOf(stories(20));
    const clicks = await Promise.all([askPush(id), askPush(id), askPush(id)]);
    await Promise.all([runJobs(), runJobs()]);
    expect(new Set([...clicks, await push(id)].map((each) => each.id)).size).toBe(1);
    expect((await received()).articles).toBe(20);
  });

  test("an open push is not resumed with options that it would ignore", async () => {
    const id = await signedBatchOf(stories(2));
    const open = await askPush(id, { resend: ["a0"] });
    for (const options of [
      { lookFirst: true },
      { pilot: 1 },
      { resend: ["a1"] },
      { resend: "changed" as const },
    ])
      await expect(askPush(id, options)).rejects.toMatchObject({ status: 409 });
    expect((await askPush(id, { resend: ["a0"] })).id).toBe(open.id);
  });

  test("a pilot sends the first N, and the next push the rest", async () => {
    const id = await signedBatchOf(interlinked(60));
    expect(await push(id, { pilot: 7 })).toMatchObject({
      pilot: true,
      delivered: 7,
      beyondPilot: 53,
      remaining: 0,
    });
    expect(await batchOf(id)).toMatchObject({ status: "approved", counts: { pushed: 7 } });
    expect((await planOf(id)).already.documents).toBe(7);
    expect(await push(id)).toMatchObject({ already: 7, delivered: 53 });
    expect(await received()).toMatchObject({ articles: 58, stubs: 2 });
    expect((await batchOf(id)).status).toBe("pushed");
  });

  test("a rehearsal is not delivery", async () => {
    const id = await signedBatchOf(stories(3));
    await push(id);
    const grafly = await liveTarget();
    expect(await batchOf(id)).toMatchObject({ status: "approved", counts: { pushed: 0 } });

    const other = await signedBatchOf([story("b")]);
    await askPush(other, { target: "sandbox" });
    await expect(reopen(other)).rejects.toMatchObject({ status: 409 });
    await expect(askPush(other)).rejects.toMatchObject({ status: 409 });
    await runJobs();
    expect((await batchOf(other)).status).toBe("approved");
    await lead(withdrawBatch, { params: { id: other } });

    await push(id);
    expect(grafly.ids().sort()).toEqual(["a0", "a1", "a2"]);
    await reopen(id);
    await expect(lead(withdrawBatch, { params: { id } })).rejects.toMatchObject({ status: 409 });
  });
});

describe("refusals", () => {
  test("hold back only what depends on them, and can be signed again and retried", async () => {
    const grafly = await liveTarget(({ reply }, document) => {
      if (document?.content?.title !== "Bad") return;
      reply(422, { error: "No bad titles" });
      return true;
    });
    const entry = (title: string) => story("entry", { title, hero: "p", media: [picture("p")] });
    const id = await signedBatchOf([
      entry("Bad"),
      story("blog", { embeds: ["entry"] }),
      story("other", { hero: "p" }),
    ]);
    await push(id, { concurrency: 1 });

    expect(await batchOf(id)).toMatchObject({ status: "failed", counts: { pushed: 1, failed: 2 } });
    expect(await problemsOf(id)).toMatchObject([
      { articleId: "entry", kind: "refused", message: expect.stringContaining("No bad titles") },
      { articleId: "blog", kind: "held" },
    ]);
    // The refused document carried the picture, so that did not count as delivered.
    expect(grafly.received).toMatchObject([{ id: "other", objects: { media: [{ id: "p" }] } }]);

    const corrected = await signedBatchOf([entry("Good")]);
    await reopen(id);
    await decide(id, "approve");
    await sign(id);
    expect((await planOf(id)).held).toMatchObject({
      count: 1,
      examples: [{ detail: expect.stringContaining("has not reached") }],
    });
    await push(corrected);
    expect(await push(id)).toMatchObject({ already: 1, delivered: 1, failed: 0 });
    expect(grafly.ids()).toEqual(["other", "entry", "blog"]);
    expect(grafly.received[1]!.objects).toBeUndefined();
    expect((await batchOf(id)).status).toBe("pushed");
  });

  test("a bad key pauses the push, says why without the key, and the push resumes", async () => {
    const grafly = await liveTarget();
    const key = grafly.apiKey;
    grafly.apiKey = "another";
    const id = await signedBatchOf(stories(30));
    const paused = await push(id);
    expect(paused).toMatchObject({
      status: "paused",
      failed: 0,
      reason: expect.stringMatching(/key was not accepted.*401.*\[key\]/),
    });
    expect(grafly.posts().length).toBeLessThanOrEqual(8);
    expect(JSON.stringify([paused, await db().audit.findMany()])).not.toContain(key);
    expect((await planOf(id)).unconfirmed).toBe(0);

    grafly.apiKey = key;
    expect(await push(id)).toMatchObject({ id: paused.id, status: "finished", delivered: 30 });
  });
});

describe("what changes after delivery", () => {
  test("is sent again only on a lead's word", async () => {
    const grafly = await liveTarget();
    const author = (name: string) => story("c", { byline: "w", authors: [{ id: "w", name }] });
    await push(await signedBatchOf([story("a"), story("b"), author("Desk"), story("e")]));
    const id = await signedBatchOf([
      story("a"),
      story("b", { title: "New" }),
      author("City desk"),
      story("d"),
      story("e", { title: "New" }),
    ]);

    expect(await planOf(id)).toMatchObject({
      create: { articles: 1 },
      already: { documents: 2 },
      changed: { count: 2 },
      changedObjects: { count: 1, examples: [{ title: "City desk" }] },
    });
    expect(await push(id)).toMatchObject({ already: 2, delivered: 1, changed: 2 });
    expect(grafly.received).toHaveLength(5);
    expect(await push(id, { resend: ["b"] })).toMatchObject({ delivered: 1, changed: 1 });
    await push(id, { resend: ["b"] });
    expect(grafly.ids().slice(5)).toEqual(["b"]);
    await push(id, { resend: "changed" });
    expect(grafly.ids().slice(5)).toEqual(["b", "e"]);
  });

  test("the earlier copy is not taken for a resend whose outcome is unknown", async () => {
    const grafly = await liveTarget(undefined, IMPATIENT);
    await push(await signedBatchOf([story("a")]));
    grafly.mischief = ({ response }, document) => {
      if (!document) return;
      grafly.mischief = undefined;
      response.destroy();
      return true;
    };
    await push(await signedBatchOf([story("a", { title: "New" })]), { resend: "changed" });
    expect(grafly.articles.map(({ title }) => title)).toEqual(["The ferry returns", "New"]);
  });

  test("a stub may become an article", async () => {
    const grafly = await liveTarget();
    await push(await signedBatchOf([{ id: "a", legacy_id: "old-a" }]));
    expect(await push(await signedBatchOf([story("a")]))).toMatchObject({ delivered: 1, changed: 0 });
    expect(grafly.articles).toHaveLength(1);
  });
});

describe("a lead", () => {
  test.each([
    ["pauses", pausePush, "paused", "pushing"],
    ["cancels", cancelPush, "cancelled", "approved"],
  ] as const)("%s a push midway, and the next sends the rest", async (_, stop, status, batchStatus) => {
    const grafly = await liveTarget();
    const id = await signedBatchOf(stories(300));
    await askPush(id, { rate: 10 });
    const running = runJobs();
    await expect.poll(() => grafly.received.length).toBeGreaterThan(2);
    await lead(stop, { params: { id } });
    await running;

    expect(await pushOf(id)).toMatchObject({ status, delivered: grafly.received.length });
    expect(grafly.received.length).toBeLessThan(300);
    expect((await batchOf(id)).status).toBe(batchStatus);
    expect((await planOf(id)).unconfirmed).toBe(0);
    await push(id, { rate: null, prove: false });
    expect(grafly.ids().sort()).toEqual(
      stories(300)
        .map((each) => each.id)
        .sort(),
    );
  });

  test("sees which related links will dangle", async () => {
    const linking = (id: string, ...others: string[]) => ({
      ...story(id),
      metadata: { published: 1431003600, related: others.map((other) => ({ type: "article", id: other })) },
    });
    await push(await signedBatchOf([story("there")]));
    const id = await signedBatchOf(
      [linking("a", "b", "there", "out", "nowhere"), linking("b", "a"), story("out")],
      ["out"],
    );
    const { dangling } = await planOf(id);
    expect(dangling.examples.map(({ detail }) => detail).sort()).toEqual([
      "It links to nowhere, which is not being sent.",
      "It links to out, which is not being sent.",
    ]);
  });
});

import { beforeEach, describe, expect, it } from "vitest";
import { getBatch, withdrawBatch } from "@/lib/api/batches";
import { decideMany } from "@/lib/api/decisions";
import type { Resolution } from "@/lib/api/findings";
import * as api from "@/lib/api/gaps";
import { exportBatch } from "@/lib/api/push";
import { signBatch } from "@/lib/api/signing";
import { db } from "@/lib/server/platform/db/client";
import { actorAs, apiAs, uploadAndRead } from "@/test/api";
import { useFreshDatabase } from "@/test/database";
import { runJobs } from "@/test/jobs";

const developer = apiAs("developer");
const lead = apiAs("lead");
const KICKER = "unknown-field:/content/kicker";
const IMAGE_BLOCK: Resolution = { action: "map", to: "image-block" };

const article = (id: string, html: string, year = 2015, content: object = {}) => ({
  id,
  content: { title: `Article ${id}`, body: [{ type: "paragraph", html }], ...content },
  metadata: { published: Date.UTC(year, 5) / 1000 },
});
const pictured = (id: string, year?: number) =>
  article(id, `See <img src="https://example.org/${id}.jpg"> here`, year);

async function settle(cause: string, resolution: Resolution | null) {
  const reply = await developer(api.settleGaps, { body: { gaps: [{ cause, resolution }] } });
  await runJobs();
  return reply;
}

const countsOf = async (id: string) => (await lead(getBatch, { params: { id } })).counts;
const approveAll = (id: string) =>
  lead(decideMany, { params: { id }, body: { decision: "approve", filter: { state: "pending" } } });

async function signedExport(id: string): Promise<unknown[]> {
  await approveAll(id);
  await lead(signBatch, { params: { id }, body: {} });
  const text = await (await lead(exportBatch, { params: { id }, query: {} })).text();
  return text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

beforeEach(useFreshDatabase);

describe("the board", () => {
  it("ranks features across batches, with their years and examples", async () => {
    const first = await uploadAndRead([
      pictured("a", 2011),
      article("b", "Plain", 2012, { kicker: "Local" }),
    ]);
    await uploadAndRead([pictured("c", 2016), article("d", "Plain")]);
    const { gaps, articles } = await developer(api.listGaps, { query: {} });
    expect(articles).toBe(4);
    expect(gaps).toMatchObject([
      {
        key: "inline-image",
        documents: 2,
        firstYear: 2011,
        lastYear: 2016,
        settled: null,
        recommended: { resolution: IMAGE_BLOCK },
      },
      {
        key: KICKER,
        documents: 1,
        examples: [{ title: "Article b", pointer: "/content/kicker", sample: "Local" }],
      },
    ]);
    const one = await developer(api.getGap, { query: { cause: "inline-image", batch: first } });
    expect(one).toMatchObject({
      documents: 1,
      articles: 2,
      examples: [{ title: "Article a" }],
      years: [{ year: 2011, documents: 1 }],
    });
  });

  it("keeps an owner, a ticket and comments, and takes only web addresses", async () => {
    await uploadAndRead([pictured("a")]);
    const cause = "inline-image";
    const { id: ownerId } = await actorAs("developer");
    await developer(api.updateGap, { body: { cause, ownerId } });
    await developer(api.updateGap, { body: { cause, ticketUrl: "https://tracker.example.org/7" } });
    await apiAs("editor")(api.commentOnGap, { body: { cause, text: "These are maps." } });
    expect(await developer(api.getGap, { query: { cause } })).toMatchObject({
      owner: { id: ownerId },
      ticketUrl: "https://tracker.example.org/7",
      comments: 1,
      notes: [{ actorName: "editor", text: "These are maps." }],
    });
    for (const body of [
      { cause, ticketUrl: "javascript:run()" },
      { cause, ownerId: "nobody" },
    ]) {
      await expect(developer(api.updateGap, { body })).rejects.toMatchObject({ status: 400 });
    }
  });

  it("exports uploaded text as text", async () => {
    await uploadAndRead([article("a", "Plain", 2015, { title: "[x](y) @all", kicker: "=1+1 ```" })]);
    expect(await (await developer(api.exportGaps, { query: {} })).text()).toContain(
      `,1,100,1,2015,2015,"open",,,,"'=1+1`,
    );
    const markdown = await (await developer(api.exportGap, { query: { cause: KICKER } })).text();
    expect(markdown).toContain("**Reach:** 1 article (100% of 1)");
    expect(markdown).toContain("[\\[x\\](y) @\u200ball](http://galley.test/articles/");
    expect(markdown).toContain("````\n=1+1 ```\n````");
  });
});

describe("settling", () => {
  it("previews without changing anything, then changes this batch and later ones", async () => {
    const first = await uploadAndRead([pictured("a")]);
    const { examples } = await developer(api.previewResolution, {
      body: { cause: "inline-image", resolution: IMAGE_BLOCK },
    });
    expect(examples[0]!.after).toEqual([
      { label: "Paragraph", text: "See" },
      { label: "New image block", text: "url: https://example.org/a.jpg" },
      { label: "Paragraph", text: "here" },
    ]);
    expect((await developer(api.listGaps, { query: {} })).gaps[0]!.settled).toBeNull();

    await settle("inline-image", IMAGE_BLOCK);
    for (const batch of [first, await uploadAndRead([pictured("b")])]) {
      expect(await signedExport(batch)).toMatchObject([
        {
          content: { body: [{ html: "See" }, { type: "media" }, { html: "here" }] },
          objects: { media: [{ type: "image" }] },
        },
      ]);
    }
  });

  it("makes an approval lapse, and an undo brings it back", async () => {
    const batch = await uploadAndRead([pictured("a"), article("b", "Plain")]);
    await approveAll(batch);
    const body = { cause: "inline-image", resolution: { action: "drop" } } as const;
    expect((await developer(api.previewResolution, { body })).approved).toBe(1);
    const { undo } = await settle(body.cause, body.resolution);
    expect(await countsOf(batch)).toMatchObject({ approved: 1, lapsed: 1 });
    await developer(api.settleGaps, { body: { gaps: undo } });
    expect(await countsOf(batch)).toMatchObject({ approved: 2, lapsed: 0 });
    const audit = await db().audit.findMany({
      where: { action: { startsWith: "gap." } },
      orderBy: { id: "asc" },
    });
    expect(audit.map(({ summary }) => summary)).toEqual([
      "Settled the gap “Inline images”: Drop it",
      "Reopened the gap “Inline images”",
    ]);
  });

  it("holds the articles that use a shared object, and keeps its field in the defining document", async () => {
    const cause = "unknown-field:/objects/authors/*/desk";
    const stub = { id: "s", objects: { authors: [{ id: "ana", name: "Ana", desk: "City" }] } };
    const batch = await uploadAndRead([
      stub,
      { ...article("a", "Plain"), metadata: { authors: [{ id: "ana" }] } },
    ]);
    await settle(cause, { action: "hold" });
    expect((await countsOf(batch)).blocked).toBe(2);
    await settle(cause, { action: "keep" });
    const sent = await signedExport(batch);
    expect(sent).toContainEqual(
      expect.objectContaining({
        id: "s",
        opaque_data: { galley_kept: [expect.objectContaining({ of: { id: "ana" }, value: "City" })] },
      }),
    );
    expect(JSON.stringify(sent)).not.toContain('"desk":');
  });

  it("counts the articles in which a mapping cannot be done", async () => {
    await uploadAndRead([pictured("a"), article("b", '<img src="b.jpg">')]);
    await settle("inline-image", IMAGE_BLOCK);
    expect((await developer(api.listGaps, { query: {} })).gaps).toMatchObject([{ documents: 2, stuck: 1 }]);
  });

  it("settles several at once, or none if one is refused", async () => {
    await uploadAndRead([article("a", "<hr>Text", 2015, { kicker: "K" })]);
    const drop = { cause: KICKER, resolution: { action: "drop" } } as const;
    const settled = async () =>
      (await developer(api.listGaps, { query: {} })).gaps.filter((gap) => gap.settled).length;
    const attempt = (cause: string, resolution: Resolution) =>
      developer(api.settleGaps, { body: { gaps: [drop, { cause, resolution }] } });
    await expect(attempt("markup-element:hr", IMAGE_BLOCK)).rejects.toMatchObject({
      status: 400,
      message: expect.stringContaining("keep, drop"),
    });
    await expect(attempt("__proto__", drop.resolution)).rejects.toMatchObject({ status: 404 });
    await expect(apiAs("editor")(api.settleGaps, { body: { gaps: [drop] } })).rejects.toMatchObject({
      status: 403,
    });
    expect(await settled()).toBe(0);
    await attempt("markup-element:hr", drop.resolution);
    expect(await settled()).toBe(2);
  });
});

it("counts the documents that use each field, as exports replace and withdraw them", async () => {
  const coverage = async (batch?: string) => {
    const { documents, fields } = await developer(api.getCoverage, { query: { batch } });
    const used = (pattern: string) => fields.find((field) => field.pattern === pattern)!.documents;
    return [
      documents,
      used("/content/title"),
      used("/content/description"),
      used("/objects/taxonomies/*/name"),
    ];
  };
  const stub = { id: "s", objects: { taxonomies: [{ type: "tag", id: "t", name: "Tag" }] } };
  await uploadAndRead([article("a", "One", 2015, { description: "D" }), article("b", "Two"), stub]);
  expect(await coverage()).toEqual([3, 2, 1, 1]);
  const second = await uploadAndRead([article("a", "One again")]);
  expect([await coverage(), await coverage(second)]).toEqual([
    [3, 2, 0, 1],
    [1, 1, 0, 0],
  ]);
  await developer(withdrawBatch, { params: { id: second } });
  await runJobs();
  expect(await coverage()).toEqual([3, 2, 1, 1]);
});

import { beforeEach, expect, it } from "vitest";
import { getBatch } from "@/lib/api/batches";
import { getCause } from "@/lib/api/causes";
import { decideMany, decideOne, undoDecision, type DecisionKind } from "@/lib/api/decisions";
import { listDocuments } from "@/lib/api/documents";
import { applyFix } from "@/lib/api/fixes";
import { approveBySample, drawSample, getSample } from "@/lib/api/sampling";
import { getSignOff } from "@/lib/api/signing";
import { upperBound } from "@/lib/core/sampling/upper-bound";
import { db } from "@/lib/server/platform/db/client";
import { apiAs, uploadAndRead } from "@/test/api";
import { useFreshDatabase } from "@/test/database";
import { runJobs } from "@/test/jobs";

const lead = apiAs("lead");
const editor = apiAs("editor");
/** Takes five articles. */
const TARGET = { confidence: 0.8, defectRate: 0.3, seed: "test" };
let params: { id: string };

const articles = Array.from({ length: 60 }, (_, index) => ({
  id: `a${index}`,
  content: {
    title: index === 40 ? "" : `Article ${index}`,
    body: [{ type: index === 20 ? "quote" : "paragraph", html: 'See <a href="/old">this</a>.' }],
  },
  metadata: { published: 1431003600 },
}));

const sample = async () => (await lead(getSample, { params })).sample!;
const members = async (purpose: "random" | "cover" | "any") =>
  (await lead(listDocuments, { query: { batch: params.id, sample: purpose } })).documents.map(({ id }) => id);
const approveRest = (acceptBound = false) => lead(approveBySample, { params, body: { acceptBound } });

async function read(id: number, decision: DecisionKind = "approve") {
  const { digest, decisionId } = await db().document.findUniqueOrThrow({ where: { id } });
  return editor(decideOne, {
    params: { id },
    body: { decision, comment: "Why", digest, seenDecisionId: decisionId },
  });
}

async function readAll(): Promise<void> {
  for (const id of await members("any")) {
    const { state, decidedVia } = await db().document.findUniqueOrThrow({ where: { id } });
    if (state === "pending" || decidedVia !== "read") await read(id);
  }
}

async function resolveLinks(documentId?: number): Promise<void> {
  const finding = documentId ? { documentId, pointer: "/content/body/0/html" } : undefined;
  const cause = "relative-link";
  const { kind } = (await editor(getCause, { query: { key: cause } })).offers[0]!;
  await editor(applyFix, { body: { cause, kind, answer: "https://example.org", finding } });
  await runJobs();
}

beforeEach(async () => {
  await useFreshDatabase();
  params = { id: await uploadAndRead(articles) };
  await lead(drawSample, { params, body: TARGET });
});

it("draws a random sample, and a set that covers every layout and warning", async () => {
  const { draw, random, cover } = await sample();
  expect([draw.population, draw.size, random.read, random.bound]).toEqual([60, 5, 0, null]);
  expect(await members("random")).toHaveLength(5);
  expect(cover.map(({ title }) => title)).toEqual(["Article 20", ""]);
  expect(cover.flatMap(({ covers }) => covers)).toEqual(
    expect.arrayContaining([
      "In the text: quote",
      "In the text: paragraph",
      "Link in the text that worked only on the legacy site",
    ]),
  );
  await expect(editor(drawSample, { params, body: TARGET })).rejects.toMatchObject({ status: 403 });
});

it("approves the rest only once every pick has been read, and says so on the record", async () => {
  await lead(decideMany, { params, body: { decision: "approve", documentIds: await members("any") } });
  await expect(approveRest()).rejects.toMatchObject({
    status: 409,
    message: expect.stringContaining("still to be read"),
  });
  await readAll();
  await expect(editor(approveBySample, { params, body: {} })).rejects.toMatchObject({ status: 403 });
  const picks = (await members("any")).length;
  expect((await approveRest()).decided).toBe(60 - picks);
  expect((await lead(getBatch, { params })).counts.approvedVia).toEqual({
    read: picks,
    bulk: 0,
    sample: 60 - picks,
  });
  const { statement } = await lead(getSignOff, { params });
  expect(statement.sample).toEqual({
    size: 5,
    read: 5,
    defects: 0,
    confidence: 0.8,
    bound: expect.closeTo(1 - 0.2 ** (1 / 5), 9),
  });
});

it("counts a defect that was then approved or fixed, but not a slip that was undone or a fix of a whole cause", async () => {
  const [sentBack, fixed, slip] = (await members("random")) as [number, number, number];
  await read(sentBack, "request_changes");
  await read(sentBack);
  await resolveLinks(fixed);
  await editor(undoDecision, { params: { id: (await read(slip, "exclude")).decisionId } });
  await resolveLinks();
  await readAll();
  const { defects, bound } = (await sample()).random;
  expect(defects).toMatchObject([
    { documentId: sentBack, defect: "changes_requested", state: "approved" },
    { documentId: fixed, defect: "corrected" },
  ]);
  expect(bound).toBe(upperBound(2, 5, 0.8));
  await expect(approveRest()).rejects.toMatchObject({
    status: 409,
    message: expect.stringContaining("misses the target"),
  });
  await approveRest(true);
  expect((await db().decision.findFirstOrThrow({ where: { via: "sample" } })).comment).toMatch(
    /^2 defects .* was accepted\.$/,
  );
});

it("leaves the covering set out of the bound", async () => {
  const random = await members("random");
  await read(
    (await members("cover")).find((id) => !random.includes(id))!,
    "exclude",
  );
  await readAll();
  expect((await sample()).random).toMatchObject({ size: 5, defects: [], bound: upperBound(0, 5, 0.8) });
});

it("does not lose a defect by drawing again, and adds to what was read", async () => {
  const [excluded, ...others] = (await members("random")) as [number, ...number[]];
  await read(excluded, "exclude");
  await readAll();
  await expect(lead(drawSample, { params, body: { ...TARGET, seed: "luckier" } })).rejects.toMatchObject({
    status: 409,
  });
  await lead(drawSample, { params, body: { ...TARGET, allowedDefects: 1 } });
  const drawn = await members("random");
  expect(drawn).toEqual(expect.arrayContaining(others));
  expect(drawn).not.toContain(excluded);
  await readAll();
  const { random, earlierDraws } = await sample();
  expect(random).toMatchObject({ size: drawn.length + 1, defects: [{ documentId: excluded }] });
  expect(random.bound).toBeLessThan(0.3);
  expect(earlierDraws).toHaveLength(1);
});

it("asks for another draw when a later export replaces a pick that nobody read", async () => {
  await uploadAndRead([{ ...articles[20], hidden: true }]);
  expect((await sample()).obstacle).toMatch(/replaced 1 article/);
});

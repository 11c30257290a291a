import { beforeEach, expect, it } from "vitest";
import { applyAdvice, getAdvice, getAdviceExamples } from "@/lib/api/advice";
import { listFixes, undoFix } from "@/lib/api/fixes";
import { listGaps, settleGaps } from "@/lib/api/gaps";
import { followAdvice } from "@/lib/core/advice/follow-advice";
import { DEFAULT_POLICY } from "@/lib/core/model/policy";
import { db } from "@/lib/server/platform/db/client";
import { uploadAndRead } from "@/test/api";
import { batchOf, causesOf, decide, developer, exportedOf, rowOf, sign, story } from "@/test/archive";
import { cutOffAfter, runJobs } from "@/test/jobs";
import { useFreshDatabase } from "@/test/database";

beforeEach(useFreshDatabase);

const PHOTO = '<img src="https://media.example.org/quay.jpg" width="640" height="480">';
const messy = () => [
  story("accents", { text: "A votaÃ§Ã£o acabou." }),
  // The number must be read before anybody can see that it is in milliseconds.
  { ...story("dated"), metadata: { published: "1431003600000" } },
  story("picture", { text: `The cafÃ© by the quay.${PHOTO}` }),
];

/** On a busy machine the call answers before the work has ended, so the result is read from the task. */
async function advise(batch: string, choice: { skip?: string[]; include?: string[] } = {}) {
  const reply = await developer(applyAdvice, { body: { batch, ...choice } });
  await runJobs({ early: true });
  const { outcome } = await db().task.findFirstOrThrow({ orderBy: { id: "desc" } });
  const { result } = JSON.parse(outcome!);
  expect(reply).toEqual(
    reply.finished ? { finished: true, ...result } : { finished: false, fixes: null, resolutions: null },
  );
  return result;
}
const adviceOf = (batch: string) => developer(getAdvice, { query: { batch } });
const itemOf = async (batch: string, cause: string) =>
  (await adviceOf(batch)).items.find((item) => item.cause === cause)!;

async function published(batch: string) {
  await decide(batch, "approve");
  await sign(batch, true);
  return exportedOf(batch);
}

it("applies everything until nothing new turns up, and gives the documents that the pure function gives", async () => {
  const batch = await uploadAndRead(messy());
  expect(await itemOf(batch, "mojibake")).toMatchObject({ type: "safe-fix", documents: 2, declined: null });
  expect(await advise(batch)).toMatchObject({ resolutions: 1 });
  expect(await adviceOf(batch)).toMatchObject({ items: [], questions: [], running: false });
  expect(await batchOf(batch)).toMatchObject({ rechecking: 0 });
  expect(await advise(batch)).toEqual({ fixes: 0, resolutions: 0 });

  const sent = await published(batch);
  expect(sent[0].content.body[0].html).toBe("A votação acabou.");
  expect(sent[1].metadata.published).toBe(1431003600);
  expect(sent[2].content.body).toMatchObject([{ html: "The café by the quay." }, { type: "media" }]);

  const records = messy().map((value) => ({
    text: JSON.stringify(value),
    value: JSON.parse(JSON.stringify(value)),
  }));
  const { documents } = followAdvice(records, DEFAULT_POLICY);
  expect(documents.map(({ analysis }) => "body" in analysis && JSON.parse(analysis.body))).toEqual(
    sent.map(({ objects: _objects, ...document }) => document),
  );
});

it("shows an item as an editor reads it", async () => {
  const batch = await uploadAndRead([story("a", { text: "The <b>cafÃ©</b> is shut." })]);
  const { key } = await itemOf(batch, "mojibake");
  const [example] = (await developer(getAdviceExamples, { query: { key, batch } })).examples;
  expect(example!.after[0]!.runs).toMatchObject([
    { text: "The ", changed: false },
    { text: "café", marks: ["bold"], changed: true },
    { text: " is shut.", changed: false },
  ]);
});

it("leaves a dead reference as a question", async () => {
  const batch = await uploadAndRead([story("a", { hero: "gone" })]);
  await advise(batch);
  expect(await adviceOf(batch)).toMatchObject({ items: [], questions: [{ level: "error", documents: 1 }] });
  expect(await rowOf(batch, "a")).toMatchObject({ blocked: true });
});

it("remembers what a person unticked, until a person ticks it", async () => {
  const batch = await uploadAndRead(messy());
  const { key } = await itemOf(batch, "mojibake");
  await advise(batch, { skip: [key] });
  await advise(batch);
  expect((await adviceOf(batch)).items).toMatchObject([{ key, declined: "developer left this out" }]);
  await advise(batch, { include: [key] });
  expect((await adviceOf(batch)).items).toEqual([]);
});

it("does not lay an undone fix again, even on a corrected export", async () => {
  const batch = await uploadAndRead([story("a", { text: "CafÃ© one." })]);
  await advise(batch);
  const [fix] = (await developer(listFixes, { query: { batch } })).fixes;
  await developer(undoFix, { params: { id: fix!.id } });
  expect(await advise(batch)).toMatchObject({ fixes: 0 });
  expect(await itemOf(batch, "mojibake")).toMatchObject({ declined: "This fix was undone" });

  const later = await uploadAndRead([
    story("a", { text: "CafÃ© two." }),
    story("b", { text: "CafÃ© three." }),
  ]);
  await advise(later);
  expect([(await rowOf(later, "a")).warnings, (await rowOf(later, "b")).warnings]).toEqual([1, 0]);
});

it("keeps a person's resolution, and leaves a reopened gap open", async () => {
  const batch = await uploadAndRead([{ ...story("a", { text: `Look.${PHOTO}` }), kicker_colour: "red" }]);
  const [first, second] = (await developer(listGaps, { query: { batch } })).gaps.map(({ key }) => key);
  const pass = { action: "pass" } as const;
  await developer(settleGaps, {
    body: { gaps: [first!, second!].map((cause) => ({ cause, resolution: pass })) },
  });
  await developer(settleGaps, { body: { gaps: [{ cause: second!, resolution: null }] } });
  expect(await advise(batch)).toMatchObject({ resolutions: 0 });
  expect((await causesOf(batch)).map(({ resolution }) => resolution)).toEqual([pass, null]);
});

it("counts as re-checking between rounds, refuses signing meanwhile, and goes on after a crash", async () => {
  const batch = await uploadAndRead(messy());
  await cutOffAfter(0, () => developer(applyAdvice, { body: { batch } }));
  expect(await db().recheck.count()).toBe(0);
  expect((await batchOf(batch)).rechecking).toBeGreaterThan(0);
  await expect(sign(batch, true)).rejects.toThrow("A fix is still being applied.");
  await runJobs({ early: true });
  expect(await batchOf(batch)).toMatchObject({ rechecking: 0, activities: [] });
  expect((await adviceOf(batch)).items).toEqual([]);
});

it("lets one batch settle a gap in its own way", async () => {
  const [own, other] = [
    await uploadAndRead([story("a", { text: `One.${PHOTO}` })]),
    await uploadAndRead([story("b", { text: `Two.${PHOTO}` })]),
  ];
  const cause = "inline-image";
  await developer(settleGaps, { body: { gaps: [{ cause, resolution: { action: "drop" }, batch: own }] } });
  expect([(await rowOf(own, "a")).gaps, (await rowOf(other, "b")).gaps]).toEqual([0, 1]);
  await developer(applyAdvice, { body: {} });
  await runJobs({ early: true });
  expect((await developer(listGaps, { query: {} })).gaps).toMatchObject([
    {
      settled: { resolution: { action: "map" } },
      exceptions: [{ batchId: own, resolution: { action: "drop" } }],
    },
  ]);
  expect((await published(own))[0].content.body).toEqual([{ type: "paragraph", html: "One." }]);
  expect((await published(other))[0].content.body).toHaveLength(2);
});

import { beforeEach, expect, test } from "vitest";
import {
  downloadAccount,
  downloadRedirects,
  getAccount,
  listProofProblems,
  resendMissing,
  startProof,
} from "@/lib/api/proof";
import { reopenBatch } from "@/lib/api/signing";
import { appearanceSetting } from "@/lib/server/archive/appearance/appearance-setting";
import { db } from "@/lib/server/platform/db/client";
import { decide, lead, story } from "@/test/archive";
import { useFreshDatabase } from "@/test/database";
import { runJobs } from "@/test/jobs";
import { ndjson } from "@/test/reading";
import { IMPATIENT, liveTarget, proofOf, push, signedBatchOf } from "@/test/pushing";

beforeEach(useFreshDatabase);

async function prove(id: string) {
  await lead(startProof, { params: { id }, body: {} });
  await runJobs();
  return proofOf(id);
}

test("reports arrived, missing, duplicated and different, past the first page", async () => {
  const grafly = await liveTarget(undefined, IMPATIENT);
  const id = await signedBatchOf([...Array.from({ length: 130 }, (_, n) => story(`a${n}`)), { id: "stub" }]);
  await push(id);
  expect(await proofOf(id)).toMatchObject({ status: "finished", articles: 130, arrived: 130 });

  const held = (externalId: string) => grafly.articles.find((article) => article.externalId === externalId)!;
  grafly.articles.push(...Array.from({ length: 11 }, (_, n) => ({ ...held("a2"), id: `copy${n}` })));
  held("a3").title = "Retitled";
  held("a4").externalId = "lost";
  grafly.articles.splice(grafly.articles.indexOf(held("a120")), 1);

  expect(await prove(id)).toMatchObject({ arrived: 126, missing: 1, duplicated: 1, different: 2 });
  expect((await lead(listProofProblems, { params: { id }, query: {} })).problems).toMatchObject([
    { articleId: "a2", kind: "duplicated", message: expect.stringContaining("12 of it") },
    { articleId: "a120", kind: "missing" },
    { articleId: "a3", message: "Its title is “Retitled”, not “The ferry returns”." },
    { articleId: "a4", message: "It cannot be found by its external id." },
  ]);

  expect(await lead(getAccount, { params: { id }, query: {} })).toMatchObject({ delivered: 130, failed: 1 });

  const before = grafly.received.length;
  await lead(resendMissing, { params: { id }, body: {} });
  await expect(lead(resendMissing, { params: { id }, body: {} })).rejects.toMatchObject({ status: 409 });
  await runJobs();
  expect(grafly.ids().slice(before)).toEqual(["a120"]);
  expect(await proofOf(id)).toMatchObject({ arrived: 127, missing: 0 });
});

test("compares the fields that only the single article exposes", async () => {
  await liveTarget(({ url, reply }) => {
    if (!/article\/./.test(url.pathname)) return;
    reply(200, { title: "Rock & roll", hidden: true });
    return true;
  });
  const id = await signedBatchOf([story("a", { title: "<em>Rock</em> &amp; roll" })]);
  await push(id);
  const { problems } = await lead(listProofProblems, { params: { id }, query: {} });
  expect(problems).toMatchObject([{ message: "It is hidden, and should not be." }]);
});

test("says why when it cannot read back", async () => {
  const grafly = await liveTarget();
  const id = await signedBatchOf([story("a")]);
  await expect(prove(id)).rejects.toMatchObject({ status: 409 });
  await push(id);
  grafly.apiKey = "another";
  expect(await prove(id)).toMatchObject({ status: "failed", reason: expect.stringContaining("401") });
});

test("accounts for every record, and lists redirects", async () => {
  const grafly = await liveTarget();
  const originalUrlPattern = "https://old.example.org/n/{legacy_id}";
  await appearanceSetting.write(db(), { ...(await appearanceSetting.read(db())), originalUrlPattern });
  const documents = [story("a"), story("a"), story("=b", { legacyId: "7" }), story("out"), { id: "stub" }];
  const id = await signedBatchOf(`${ndjson(documents)}{"id": "cut\n`, ["out"]);
  const input = { params: { id }, query: {} };
  const others = { excluded: 1, superseded: 1, unreadable: 1, changed: 0, failed: 0 };
  expect(await lead(getAccount, input)).toEqual({ delivered: 0, waiting: 3, ...others });

  await push(id);
  expect(await lead(getAccount, input)).toEqual({ delivered: 3, waiting: 0, ...others });
  const outcomes = (await (await lead(downloadAccount, input)).text()).match(
    /delivered|excluded|superseded|unreadable/g,
  );
  expect(outcomes).toEqual(["delivered", "superseded", "delivered", "excluded", "delivered", "unreadable"]);

  const graflyId = (externalId: string) =>
    grafly.articles.find((article) => article.externalId === externalId)!.id;
  expect((await (await lead(downloadRedirects, input)).text()).trim().split("\r\n")).toEqual([
    '"id","legacy_id","legacy_url","grafly_id"',
    `"a","old-a","https://old.example.org/n/old-a","${graflyId("a")}"`,
    `"'=b","7","https://old.example.org/n/7","${graflyId("=b")}"`,
  ]);
});

test("excluding an article after its delivery does not take it back", async () => {
  const id = await signedBatchOf([story("a")]);
  await push(id);
  await lead(reopenBatch, { params: { id }, body: {} });
  await decide(id, "exclude", ["a"]);
  expect(await lead(getAccount, { params: { id }, query: {} })).toMatchObject({ delivered: 1, excluded: 0 });
});

import { beforeEach, expect, test } from "vitest";
import {
  addTarget,
  changeTarget,
  emptySandbox,
  listSandboxDocuments,
  listTargets,
  makeDefaultTarget,
  removeTarget,
  testTarget,
} from "@/lib/api/targets";
import { db } from "@/lib/server/platform/db/client";
import { admin, batchOf, story } from "@/test/archive";
import { useFreshDatabase } from "@/test/database";
import { API_KEY, mockGrafly } from "@/test/mock-grafly";
import { askPush, liveTarget, push, signedBatchOf } from "@/test/pushing";
import { prepareTargets } from "./prepare-targets";

beforeEach(useFreshDatabase);

const defaultTarget = async () => (await admin(listTargets)).targets[0]!;
const sandbox = { params: { id: "sandbox" } };

test("a key is stored encrypted, and appears in no reply or audit row", async () => {
  const grafly = await liveTarget();
  const params = { id: grafly.targetId };
  expect(await admin(testTarget, { params })).toMatchObject({ ok: true });
  grafly.apiKey = "another";
  const failed = await admin(testTarget, { params });
  expect(failed).toMatchObject({ ok: false, message: expect.stringContaining("401") });
  const everything = [
    failed,
    await admin(listTargets),
    await db().target.findMany(),
    await db().audit.findMany(),
  ];
  expect(JSON.stringify(everything)).not.toContain(API_KEY);

  await admin(changeTarget, { params, body: { apiKey: "another" } });
  expect(await admin(testTarget, { params })).toMatchObject({ ok: true });
  grafly.close();
  expect((await admin(testTarget, { params })).message).toContain("could not be reached");
});

test("a change that would misdirect a key or a ledger is refused", async () => {
  const grafly = await liveTarget();
  const elsewhere = await mockGrafly();
  const params = { id: grafly.targetId };
  const twin = {
    name: "Twin",
    kind: "staging",
    url: `${grafly.origin}/`,
    entityId: "paper",
    apiKey: "k",
  } as const;
  await expect(admin(addTarget, { body: twin })).rejects.toThrow(/twice/);
  await expect(admin(addTarget, { body: { ...twin, url: `${grafly.origin}/api` } })).rejects.toThrow(
    /origin/,
  );
  await expect(admin(addTarget, { body: { ...twin, apiKey: undefined } })).rejects.toThrow(/API key/);
  await expect(admin(changeTarget, { params, body: { url: elsewhere.origin } })).rejects.toThrow(/key again/);

  await push(await signedBatchOf([story("a")]));
  await expect(admin(changeTarget, { params, body: { entityId: "other" } })).rejects.toMatchObject({
    status: 409,
  });
  await expect(admin(emptySandbox, { params })).rejects.toThrow(/no undo/);
  await admin(makeDefaultTarget, sandbox);
  await expect(admin(removeTarget, { params })).rejects.toThrow(/only record/);
});

test("the environment names the default target, whose ledger outlasts a start without it", async () => {
  const grafly = await mockGrafly();
  const environment = { GRAFLY_URL: grafly.origin, GRAFLY_ENTITY_ID: "paper", GRAFLY_API_KEY: API_KEY };
  await expect(prepareTargets({ GRAFLY_URL: grafly.origin })).rejects.toThrow(
    /GRAFLY_ENTITY_ID and GRAFLY_API_KEY/,
  );
  await expect(prepareTargets({ ...environment, GRAFLY_URL: "cms" })).rejects.toThrow(
    /GRAFLY_URL cannot be used/,
  );

  expect((await prepareTargets(environment)).summary).toContain(grafly.origin);
  await expect(admin(makeDefaultTarget, sandbox)).rejects.toMatchObject({ status: 409 });
  const id = await signedBatchOf([story("a")]);
  await push(id);

  await prepareTargets({});
  expect(await defaultTarget()).toMatchObject({ kind: "sandbox" });
  expect((await batchOf(id)).status).toBe("approved");
  await prepareTargets(environment);
  expect(await batchOf(id)).toMatchObject({ status: "pushed", counts: { pushed: 1 } });
});

test("sandboxes keep apart, inject faults on request, and can be emptied and removed", async () => {
  const body = { name: "Bad day", kind: "sandbox" as const, faults: { refuse: ["b"] } };
  const params = { id: (await admin(addTarget, { body })).id };
  const id = await signedBatchOf([story("a"), story("b")]);
  expect(await push(id, { target: "bad DAY" })).toMatchObject({ delivered: 1, failed: 1 });
  await admin(removeTarget, { params });

  await askPush(id);
  await expect(admin(emptySandbox, sandbox)).rejects.toMatchObject({ status: 409 });
  expect(await push(id)).toMatchObject({ delivered: 2 });
  expect(await db().sandboxDocument.count()).toBe(2);
  await admin(emptySandbox, sandbox);
  expect(await admin(listSandboxDocuments, { ...sandbox, query: {} })).toMatchObject({ articles: 0 });
  expect(await batchOf(id)).toMatchObject({ status: "approved", counts: { pushed: 0 } });
  expect(await push(id)).toMatchObject({ delivered: 2 });
});

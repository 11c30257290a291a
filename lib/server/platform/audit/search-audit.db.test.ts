import { beforeAll, expect, test } from "vitest";
import { listAudit, listAuditActions } from "@/lib/api/audit";
import type { Input } from "@/lib/api/endpoint";
import { db } from "@/lib/server/platform/db/client";
import { apiAs, uploadAndRead } from "@/test/api";
import { recordAudit } from "./record-audit";

type Query = Input<typeof listAudit>["query"];
const search = (query: Query) => apiAs("editor")(listAudit, { query });
const summaries = async (query: Query) => (await search(query)).rows.map(({ summary }) => summary);

const RENAMED = "Renamed “São João” in /content/title";
const TIDIED = "Tidied up";

beforeAll(async () => {
  await recordAudit(
    db(),
    { id: "ines", name: "Inês Gonçalves" },
    { action: "test.rename", summary: RENAMED },
  );
  await recordAudit(db(), null, { action: "test.tidy", summary: TIDIED });
  await db().audit.updateMany({
    where: { action: "test.tidy" },
    data: { createdAt: "2016-03-01T12:00:00Z" },
  });
  for (const step of [1, 2, 3, 4, 5])
    await recordAudit(db(), { id: "x", name: "X" }, { action: "test.step", summary: `${step}` });
});

test.each(["sao joao", "SÃO", "gonc renam", "content/title"])("finds a row by “%s”", async (q) => {
  expect(await summaries({ q })).toEqual([RENAMED]);
});

test.each(["joao tidied", "%", "' | !:* \\ ("])("finds nothing for %j", async (q) => {
  expect(await summaries({ q })).toEqual([]);
});

test("filters by person, action and time", async () => {
  expect(await summaries({ actor: "ines" })).toEqual([RENAMED]);
  expect(await summaries({ actor: "galley", action: "test.tidy" })).toEqual([TIDIED]);
  expect(await summaries({ actor: "galley", action: "test.rename" })).toEqual([]);
  expect(await summaries({ since: "2016-03-01T12:00:00Z", until: "2016-03-02T00:00:00Z" })).toEqual([TIDIED]);
  expect(await summaries({ until: "2016-03-01T12:00:00Z" })).toEqual([]);
});

test("pages both ways, newest first", async () => {
  const turn = async (cursor: Query) => {
    const { rows, next, previous } = await search({ action: "test.step", limit: 2, ...cursor });
    return { steps: rows.map(({ summary }) => summary).join(""), next, previous };
  };
  const first = await turn({});
  const second = await turn({ after: first.next! });
  const last = await turn({ after: second.next! });
  expect([first.steps, second.steps, last.steps]).toEqual(["54", "32", "1"]);
  expect([first.previous, last.next]).toEqual([null, null]);
  expect(await turn({ before: last.previous! })).toEqual(second);
  expect(await turn({ before: second.previous! })).toEqual(first);
});

test("names the batch and the article that a row concerns", async () => {
  const batchId = await uploadAndRead([{ id: "a", content: { title: "Night ferry" } }], "spring.ndjson");
  const { id } = await db().document.findFirstOrThrow({ where: { batchId } });
  await recordAudit(db(), null, { action: "test.read", summary: "Read", batchId, documentId: id });
  expect((await search({ batch: batchId })).rows[0]).toMatchObject({
    batch: { id: batchId, name: "spring.ndjson" },
    document: { id, title: "Night ferry" },
  });
});

test("lists each action once", async () => {
  const { actions } = await apiAs("editor")(listAuditActions);
  expect(actions.filter((action) => action === "test.step")).toHaveLength(1);
  expect(actions).toEqual(expect.arrayContaining(["test.rename", "test.tidy"]));
});

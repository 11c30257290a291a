import { beforeEach, expect, it } from "vitest";
import { applySafeFixes, listFixes, undoFix } from "@/lib/api/fixes";
import { getReadiness } from "@/lib/api/signing";
import { recheckNow } from "@/lib/server/archive/stored-checks/recheck";
import { db } from "@/lib/server/platform/db/client";
import { uploadAndRead } from "@/test/api";
import { batchOf, causesOf, decide, developer, exportOf, lead, sign, story } from "@/test/archive";
import { useFreshDatabase } from "@/test/database";
import { cutOffAfter, runJobs } from "@/test/jobs";

beforeEach(useFreshDatabase);

const [ARTICLES, PARAGRAPHS] = [260, 20];

/** A page holds the first 250. All use an author whose garbled name the first one defines. */
function garbledArchive() {
  return Array.from({ length: ARTICLES }, (_, n) => {
    const authors = n ? undefined : [{ id: "desk", name: "RedaÃ§Ã£o" }];
    const article = story(`a${n}`, { byline: "desk", authors });
    const body = Array.from({ length: PARAGRAPHS }, (_, hour) => ({
      type: "paragraph",
      html: `SÃ£o ${hour} horas no cais ${n}.`,
    }));
    return { ...article, content: { ...article.content, body } };
  });
}

const fixAll = (batch: string) => developer(applySafeFixes, { body: { batch } });

async function halfFixed() {
  const batch = await uploadAndRead(garbledArchive());
  await cutOffAfter(0, () => fixAll(batch));
  expect((await developer(listFixes, { query: { batch } })).fixes).toMatchObject([{ documents: 250 }]);
  return batch;
}

it("answers with the counts of all its pages, and lays each change once on two clicks", async () => {
  const batch = await uploadAndRead(garbledArchive());
  const findings = await db().finding.count({ where: { safe: true } });
  const replies = await Promise.all([fixAll(batch), fixAll(batch)]);
  expect(replies).toContainEqual({ fixId: 1, findings, documents: ARTICLES });
  expect(replies).toContainEqual({ fixId: null, findings: 0, documents: 0 });
  expect(await db().change.count()).toBe(ARTICLES * PARAGRAPHS + 1);
});

it("keeps the batch from being signed while it is half laid, and goes on after a crash", async () => {
  const batch = await halfFixed();
  for (let round = 0; round < 2; round++) await recheckNow();
  expect((await lead(getReadiness, { params: { id: batch } })).blockers).toContainEqual(
    expect.objectContaining({ code: "rechecking", message: "A fix is still being applied." }),
  );
  expect((await batchOf(batch)).activities).toMatchObject([{ label: "Applying a fix" }]);

  await runJobs({ early: true });
  expect(await causesOf(batch)).toEqual([]);
  expect(await db().change.count()).toBe(ARTICLES * PARAGRAPHS + 1);
  await decide(batch, "approve");
  await sign(batch);
  expect((await exportOf(batch)).match(/São|Redação/g)).toHaveLength(ARTICLES * PARAGRAPHS + 1);
});

it("lays no more of a fix that is undone midway", async () => {
  const batch = await halfFixed();
  const laid = await db().change.count();
  await developer(undoFix, { params: { id: 1 } });
  await runJobs({ early: true });
  expect(await db().change.count()).toBe(laid);
  expect((await batchOf(batch)).activities).toEqual([]);
});

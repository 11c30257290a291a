import { hash } from "node:crypto";
import { beforeEach, expect, it } from "vitest";
import { getSignOff, reopenBatch } from "@/lib/api/signing";
import { db } from "@/lib/server/platform/db/client";
import { uploadAndRead } from "@/test/api";
import { batchOf, decide, exportOf, lead, picture, sign, story } from "@/test/archive";
import { useFreshDatabase } from "@/test/database";
import { cutOffAfter, runJobs } from "@/test/jobs";

beforeEach(useFreshDatabase);

/** Two pages, which share a picture. Both are frozen, but the step for the second was lost. */
async function halfSigned() {
  const batch = await uploadAndRead(
    Array.from({ length: 410 }, (_, n) =>
      story(`a${n}`, { hero: "p", media: n ? undefined : [picture("p")] }),
    ),
  );
  await decide(batch, "approve");
  await cutOffAfter(0, () => sign(batch));
  expect(await db().signedDocument.count()).toBe(410);
  return batch;
}

it("shows nothing of a signature that was cut off, and then finishes it with the same export", async () => {
  const id = await halfSigned();
  expect(await batchOf(id)).toMatchObject({
    status: "in_review",
    activities: [{ label: "Signing", done: 400, total: 410 }],
  });
  expect(await db().signature.count()).toBe(0);
  expect((await lead.fetch(`/api/v1/batches/${id}/export`)).status).toBe(409);

  await runJobs({ early: true });
  expect(await batchOf(id)).toMatchObject({ status: "approved", activities: [] });
  expect(await db().audit.count({ where: { action: "batch.sign" } })).toBe(1);
  const { signature } = await lead(getSignOff, { params: { id } });
  expect(signature).toMatchObject({ digest: hash("sha256", await exportOf(id)), objects: 1 });

  await lead(reopenBatch, { params: { id }, body: {} });
  await runJobs();
  expect((await sign(id)).digest).toBe(signature!.digest);
});

it("clears the frozen pages if one of their articles has been excluded meanwhile", async () => {
  const id = await halfSigned();
  await decide(id, "exclude", ["a7"]);
  await runJobs({ early: true });
  expect(await batchOf(id)).toMatchObject({ status: "in_review", activities: [] });
  expect([
    await db().signature.count(),
    await db().signedDocument.count(),
    await db().signedObject.count(),
  ]).toEqual([0, 0, 0]);
  expect((await sign(id)).statement.sent.articles).toBe(409);
});

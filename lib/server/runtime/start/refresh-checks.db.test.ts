import path from "node:path";
import { expect, it } from "vitest";
import { db } from "@/lib/server/platform/db/client";
import { restore } from "@/lib/server/runtime/backup/restore";
import { admin, batchOf, rowsOf } from "@/test/archive";
import { emptyDatabase, useDatabase } from "@/test/database";
import { runJobs } from "@/test/jobs";
import { factsOf, RELEASES } from "@/test/release-facts";
import { refreshChecks } from "./refresh-checks";

it("checks an older release's documents again, once, and lapses only what now comes out differently", async () => {
  const url = await emptyDatabase();
  await restore(url, path.join(RELEASES, "0.1.0.backup"));
  await useDatabase(url);
  await runJobs();
  const [open, signed] = await factsOf(admin);
  // As if the old converters had written something else for every approved article, signed or not.
  await db().document.updateMany({
    where: { state: "approved" },
    data: { digest: "old", decidedDigest: "old" },
  });
  await db().sharedObject.updateMany({ where: { nameKey: { not: null } }, data: { nameKey: "old" } });

  await refreshChecks();
  expect((await batchOf(open!.id)).rechecking).toBeGreaterThan(0);
  await runJobs();
  expect(await rowsOf({ state: "lapsed" })).toMatchObject([
    { batchId: open!.id, lapseReason: expect.stringContaining("Galley was upgraded") },
  ]);
  expect((await factsOf(admin))[1]).toEqual(signed);
  expect(await db().sharedObject.count({ where: { nameKey: "old" } })).toBe(0);

  await refreshChecks();
  expect((await batchOf(open!.id)).rechecking).toBe(0);
});

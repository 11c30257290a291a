import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { listByHand } from "@/lib/api/by-hand";
import { getDocumentView } from "@/lib/api/desk";
import { PACKAGE_ROOT } from "@/lib/server/platform/base/paths";
import { admin, countsOf, decide, exportedOf, rowsOf, sign } from "@/test/archive";
import { emptyDatabase, useDatabase } from "@/test/database";
import { runJobs } from "@/test/jobs";
import { planOf } from "@/test/pushing";
import { factsOf, RELEASES } from "@/test/release-facts";
import { restore } from "./restore";
import { refreshChecks } from "@/lib/server/runtime/start/refresh-checks";

const versions = readdirSync(RELEASES).flatMap((name) => /^(.*)\.backup$/.exec(name)?.[1] ?? []);

// `npm run store-release` writes these. Once a version is released, its files are never written again.
it.each(versions)("opens the database that %s left, and finishes its work", async (version) => {
  const url = await emptyDatabase();
  const { migrations } = await restore(url, path.join(RELEASES, `${version}.backup`));
  for (const { name, checksum } of migrations) {
    const sql = readFileSync(path.join(PACKAGE_ROOT, "prisma", "migrations", name, "migration.sql"));
    expect(
      createHash("sha256").update(sql).digest("hex"),
      `${name} is released: add a migration instead`,
    ).toBe(checksum);
  }

  await useDatabase(url);
  await refreshChecks();
  await runJobs();
  const facts = await factsOf(admin);
  expect(facts).toMatchObject(JSON.parse(readFileSync(path.join(RELEASES, `${version}.json`), "utf8")));
  for (const { id } of await rowsOf({ kind: "any" })) await admin(getDocumentView, { params: { id } });

  // The search index has been built again.
  const titled = (await rowsOf({})).find(({ title }) => title.includes(" "))!;
  expect((await rowsOf({ q: `"${titled.title}"` })).map(({ id }) => id)).toContain(titled.id);

  // The ledger still knows every delivered article, so that none looks changed or is sent again.
  const pushed = facts.find(({ status }) => status === "pushed")!;
  expect(await planOf(pushed.id)).toMatchObject({
    create: { articles: 0, stubs: 0 },
    already: { documents: pushed.counts.pushed },
    changed: { count: 0 },
  });
  for (const { live } of await rowsOf({ batch: pushed.id, state: "approved" })) {
    expect(live).toMatchObject([
      { confirmed: true, since: expect.any(String), graflyId: expect.any(String) },
    ]);
  }
  expect((await admin(listByHand, { query: {} })).items).toEqual([]);

  const open = facts.find(({ status }) => status === "in_review")!;
  await decide(open.id, "approve");
  await sign(open.id);
  expect(await countsOf(open.id)).toMatchObject({ approved: 2 });
  expect((await exportedOf(open.id)).map(({ id }) => id)).toEqual(["first", "second"]);
});

import { ESLint } from "eslint";
import { expect, test } from "vitest";

const eslint = new ESLint();

async function lint(filePath, imported) {
  const [result] = await eslint.lintText(`export * from "${imported}";\n`, { filePath });
  return result.messages.map(({ message }) => message);
}

test.each([
  [
    "lib/server/platform/db/planted.ts",
    "@/lib/server/platform/jobs/job",
    "platform/db → lib/server/platform/jobs",
  ],
  [
    "lib/server/release/targets/planted.ts",
    "@/lib/server/release/proof/account",
    "release/proof → lib/server/release/targets",
  ],
  [
    "components/archive/batch-state/planted.ts",
    "@/components/archive/batch-page/readiness",
    "archive/batch-page → components/archive/batch-state",
  ],
])("a circle planted in %s is rejected", async (file, imported, circle) => {
  expect(await lint(file, imported)).toEqual([expect.stringContaining(circle)]);
});

test.each([
  ["lib/server/archive/batches/planted.ts", "@/lib/server/release/push/start-push"],
  ["lib/core/format/planted.ts", "@/lib/core/check/analyse"],
  ["components/ui/planted.ts", "@/components/shell/links"],
  ["components/admin/people/planted.ts", "@/lib/server/platform/db/client"],
])("%s may not import from a later layer", async (file, imported) => {
  expect(await lint(file, imported)).toContainEqual(expect.stringContaining("Imports point one way"));
});

test("an import from an earlier layer or sibling is accepted", async () => {
  expect(
    await lint("lib/server/release/proof/planted.ts", "@/lib/server/release/targets/find-target"),
  ).toEqual([]);
  expect(await lint("lib/server/release/proof/planted.ts", "@/lib/server/platform/db/client")).toEqual([]);
});

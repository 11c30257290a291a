import { readdirSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

const exclude = ["**/node_modules/**", ".*/**", "dist/**"];

/** A mock has no effect on code that an earlier file loaded, so these files each get a process of their own. */
const mocking = ["app", "components", "lib", "scripts"]
  .flatMap((folder) =>
    readdirSync(`${import.meta.dirname}/${folder}`, { recursive: true, encoding: "utf8" }).map(
      (file) => `${folder}/${file.replaceAll("\\", "/")}`,
    ),
  )
  .filter((file) => /(?<!\.db)\.test\.tsx?$/.test(file))
  .filter((file) => /vi\.(mock|doMock)\(/.test(readFileSync(`${import.meta.dirname}/${file}`, "utf8")));

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    env: {
      LOG_LEVEL: process.env.LOG_LEVEL ?? "error",
      GALLEY_SECRET: "a secret that only the tests ever use",
      // A test that wants a mail server or a proxy starts its own.
      SMTP_URL: "",
      ...Object.fromEntries(
        Object.keys(process.env).flatMap((name) => (/^(https?|no)_proxy$/i.test(name) ? [[name, ""]] : [])),
      ),
    },
    // A process runs many files and loads the code once. So a test must put back whatever global it changes.
    isolate: false,
    // Compiling the source takes longer than most files take to run, so the result is kept between runs.
    experimental: { fsModuleCache: true },
    restoreMocks: true,
    unstubEnvs: true,
    unstubGlobals: true,
    // One more than the cores, as tests also wait. At most 6, so that Postgres has connections for all.
    maxWorkers: Math.min(availableParallelism() + 1, 6),
    reporters: ["default", "./test/setup/skipped-reporter.ts"],
    // Time-outs only end a test that hangs; none measures speed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 60_000, interval: 50 } },
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          include: ["**/*.test.{ts,tsx}"],
          exclude: [...exclude, ...mocking, "**/*.db.test.ts"],
        },
      },
      { extends: true, test: { name: "unit-mocking", include: mocking, isolate: true } },
      {
        extends: true,
        test: {
          name: "db",
          include: ["**/*.db.test.ts"],
          exclude,
          globalSetup: "test/setup/template-database.ts",
          setupFiles: "test/setup/fresh-database.ts",
        },
      },
    ],
  },
});

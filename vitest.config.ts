import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

const exclude = ["**/node_modules/**", ".*/**", "dist/**"];

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    env: {
      LOG_LEVEL: process.env.LOG_LEVEL ?? "error",
      GALLEY_SECRET: "a secret that only the tests ever use",
    },
    // A process runs many files and loads the code once. So a test must put back whatever global it changes.
    isolate: false,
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
        test: { name: "unit", include: ["**/*.test.{ts,tsx}"], exclude: [...exclude, "**/*.db.test.ts"] },
      },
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

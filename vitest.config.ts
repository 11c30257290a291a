import { defineConfig } from "vitest/config";

const exclude = ["**/node_modules/**", ".*/**", "dist/**"];

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    env: {
      LOG_LEVEL: process.env.LOG_LEVEL ?? "error",
      GALLEY_SECRET: "a secret that only the tests ever use",
    },
    // Time-outs only end a test that hangs; none measures speed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 60_000, interval: 100 } },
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

import { defineConfig } from "@playwright/test";
import browserTests from "@/playwright.config";

/** Playwright only runs these tests. It cannot drive the WebKit and Firefox that a system has installed. */
export default defineConfig({
  ...browserTests,
  testDir: ".",
  testMatch: "journey.ts",
  globalSetup: "../support/global-setup.ts",
  outputDir: "../../test-results/browsers",
  projects: undefined,
  workers: 1,
  use: {},
});

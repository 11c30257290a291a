import { defineConfig } from "@playwright/test";
import browserTests from "@/playwright.config";

/** `npm run pictures` uses the browser tests' server and browser, but is not part of `npm test`. */
export default defineConfig({
  ...browserTests,
  testDir: ".",
  testMatch: "take-pictures.ts",
  globalSetup: "../support/global-setup.ts",
  outputDir: "../../test-results",
  use: { ...browserTests.use, viewport: { width: 1280, height: 800 } },
});

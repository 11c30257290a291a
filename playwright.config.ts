import { availableParallelism } from "node:os";
import { defineConfig } from "@playwright/test";
import { findChromium } from "./scripts/find-chromium.mjs";

export default defineConfig({
  testDir: "e2e",
  testMatch: "*.spec.ts",
  globalSetup: "./e2e/support/global-setup.ts",
  forbidOnly: Boolean(process.env.CI),
  // Each runs a server, a job worker and a browser, which mostly wait for one another.
  workers: Math.min(availableParallelism(), 6),
  // Time-outs only end a test that hangs; none measures speed.
  timeout: 300_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: {
    viewport: { width: 1440, height: 900 },
    locale: "en-GB",
    // Without a graphics card, every frame of a spinner costs processor time.
    contextOptions: { reducedMotion: "reduce" },
    timezoneId: "Europe/London",
    actionTimeout: 45_000,
    screenshot: "only-on-failure",
    launchOptions: {
      executablePath: findChromium(),
      // No name resolves and no other address is reached, for the browser's own calls as for a page's.
      args: [
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
        "--no-proxy-server",
        "--disable-gpu",
        // The tabs of a context share one renderer, which has compiled the console's scripts before.
        "--renderer-process-limit=1",
        // A test's pages are too short-lived to gain from the optimising compilers.
        "--js-flags=--max-optimized-bytecode-size=0 --no-maglev",
      ],
    },
  },
});

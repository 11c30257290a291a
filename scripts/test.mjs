// Sets up what the tests need, then runs the unit, Postgres and browser tests.
import { spawnSync } from "node:child_process";
import { ensureBuilt, ROOT } from "./build/ensure-built.mjs";

const run = (...args) => spawnSync(process.execPath, args, { cwd: ROOT, stdio: "inherit" }).status === 0;
const PLAYWRIGHT = "node_modules/@playwright/test/cli.js";

await ensureBuilt({ pages: true });

const { findChromium } = await import("./find-chromium.mjs");

function installFromDebian() {
  if (process.getuid?.() !== 0) return;
  const apt = (...args) =>
    spawnSync("apt-get", args, {
      stdio: "inherit",
      env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" },
    });
  apt("update", "-qq");
  apt("install", "-y", "-qq", "--no-install-recommends", "chromium");
}

if (!findChromium() && !run(PLAYWRIGHT, "install", "chromium", "--no-shell")) installFromDebian();

const unitPassed = run("node_modules/vitest/vitest.mjs", "run");
if (!findChromium()) {
  console.error(
    "The browser tests need Chromium, which could not be downloaded. Install it, or set CHROMIUM_PATH.",
  );
  process.exit(1);
}
const browserPassed = run(PLAYWRIGHT, "test");
process.exit(unitPassed && browserPassed ? 0 : 1);

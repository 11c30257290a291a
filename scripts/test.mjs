// Builds what the tests need, then runs all of them or one part.
import { spawnSync } from "node:child_process";
import { ensureBuilt, ROOT } from "./build/ensure-built.mjs";

const USAGE = `Usage: npm test [-- PART [PATTERN...] [OPTION...]]

  unit       tests that need no database (*.test.ts)
  db         tests on a real Postgres (*.db.test.ts)
  e2e        tests in Chromium (e2e/*.spec.ts)
  browsers   one journey in WebKit and in Firefox (e2e/browsers)

With no part, all of them run. A pattern is a piece of a test file's path, as in "npm test -- db push".
Options go to Vitest or Playwright, as in "npm test -- e2e review --grep phone".`;

const PLAYWRIGHT = "node_modules/@playwright/test/cli.js";

// Tests start many short-lived processes. On Linux, this makes each ask for its memory in fewer, larger pieces.
process.env.GLIBC_TUNABLES ??= [
  "hugetlb=1",
  "top_pad=0x1000000",
  "mmap_threshold=0x2000000",
  "trim_threshold=0x10000000",
]
  .map((setting) => `glibc.malloc.${setting}`)
  .join(":");

const run = (...args) => spawnSync(process.execPath, args, { cwd: ROOT, stdio: "inherit" }).status === 0;
const vitest = (project, args) =>
  run("node_modules/vitest/vitest.mjs", "run", `--project=${project}`, ...args);

function installFromDebian() {
  if (process.getuid?.() !== 0) return;
  const apt = (...args) =>
    spawnSync("apt-get", args, {
      stdio: "inherit",
      env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" },
    });
  apt("update", "-qq");
  apt("install", "-y", "-qq", "--no-install-recommends", "chromium-headless-shell");
}

async function ensureChromium() {
  // This needs Playwright, which the build may only just have installed.
  const { findChromium } = await import("./find-chromium.mjs");
  if (!findChromium() && !run(PLAYWRIGHT, "install", "chromium", "--no-shell")) installFromDebian();
  if (findChromium()) return true;
  console.error(
    "The browser tests need Chromium, which could not be downloaded. Install it, or set CHROMIUM_PATH.",
  );
  return false;
}

const OTHER_BROWSERS = ["WebKitWebDriver", "Xvfb", "firefox-esr"];
const isInstalled = (program) => spawnSync("sh", ["-c", `command -v ${program}`]).status === 0;

/** Each part builds only what it needs, and says whether it passed, or else why it was left out. */
const PARTS = {
  async unit(args) {
    await ensureBuilt({ pages: false });
    return vitest("unit*", args);
  },
  async db(args) {
    // Only a few files serve pages. If a pattern picks one of them, `galley serve` builds the pages itself.
    await ensureBuilt({ pages: args.length === 0 });
    return vitest("db", args);
  },
  async e2e(args) {
    await ensureBuilt({ pages: true });
    return (await ensureChromium()) && run(PLAYWRIGHT, "test", ...args);
  },
  async browsers(args) {
    const missing = OTHER_BROWSERS.filter((program) => !isInstalled(program));
    if (missing.length > 0) {
      const reason = `it needs ${missing.join(", ")} (in Debian: webkit2gtk-driver, xvfb and firefox-esr)`;
      if (!process.env.REQUIRE_BROWSERS) return reason;
      console.error(`The part "browsers" is required, and ${reason}.`);
      return false;
    }
    await ensureBuilt({ pages: true });
    return run(PLAYWRIGHT, "test", "--config", "e2e/browsers", ...args);
  },
};

const [chosen, ...args] = process.argv.slice(2);
if (chosen === "--help" || chosen === "-h") {
  console.log(USAGE);
  process.exit(0);
}
if (chosen !== undefined && !Object.hasOwn(PARTS, chosen)) {
  console.error(`The tests have no part named "${chosen}".\n\n${USAGE}`);
  process.exit(2);
}

const summary = [];
for (const part of chosen ? [chosen] : Object.keys(PARTS)) {
  const start = Date.now();
  const passed = await PARTS[part](args);
  const outcome = `${passed ? "passed" : "FAILED"} in ${Math.round((Date.now() - start) / 1000)} s`;
  summary.push(`${part}: ${typeof passed === "string" ? `left out, as ${passed}` : outcome}`);
  if (!passed) process.exitCode = 1;
}
console.log(`\n${summary.join("\n")}`);

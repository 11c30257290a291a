import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, expect, it, vi } from "vitest";
import { dataDir, dataDirFault } from "@/lib/server/platform/base/paths";
import { explainFailedStart } from "@/lib/server/platform/db/embedded/explain-failed-start";
import { checkSettings } from "./check-settings";
import { explainFailure } from "./explain-failure";

const folder = mkdtempSync(path.join(tmpdir(), "galley-failure-"));
afterAll(() => rmSync(folder, { recursive: true }));

it.each([
  [
    "GALLEY_URL",
    "https://example.org/galley",
    /^GALLEY_URL must have no path.* such as https:\/\/example.org\.$/,
  ],
  ["GALLEY_URL", "https://example.org/?a", /^GALLEY_URL must have no path/],
  ["GALLEY_URL", "example.org", /^GALLEY_URL must be a full address/],
  ["GALLEY_SECRET", "short", /^GALLEY_SECRET needs at least 32 characters; /],
  ["https_proxy", "ftp://proxy.test", /^HTTPS_PROXY must be/],
])("refuses %s=%s at the start", (name, value, sentence) => {
  vi.stubEnv("GALLEY_URL", "https://Example.org:443/");
  checkSettings();
  vi.stubEnv(name, value);
  expect(checkSettings).toThrow(sentence);
});

it("names the data folder when it cannot be written, or is full", () => {
  writeFileSync(path.join(folder, "file"), "");
  vi.stubEnv("GALLEY_DATA_DIR", path.join(folder, "file", "data"));
  expect(dataDir).toThrow(/^Cannot write to the folder .*data \(ENOTDIR\); .*set GALLEY_DATA_DIR/);
  expect(explainFailure(dataDirFault({ code: "ENOSPC" }))).toMatch(
    /^The disk that holds .*data is full; free/,
  );
});

it.each([
  [
    Object.assign(new Error("ENOSPC: no space left"), { code: "ENOSPC" }),
    /so free some space on the disk\.$/,
  ],
  [
    new TypeError("Two\nlines.\n    at file.js:1:1"),
    /did not expect \(Two lines\); .*LOG_LEVEL=debug[^\n]*\.$/,
  ],
  [undefined, /did not expect \(undefined\)/],
])("words %s as one sentence", (error, sentence) => {
  expect(explainFailure(error)).toMatch(sentence);
});

it.each([
  ["Execution of PostgreSQL by a user with administrative permissions is not\npermitted.", /not elevated/],
  ['initdb: error: could not write file "x": No space left on device', /^the disk is full, so free/],
  [
    "2026-01-01 FATAL:  the database system is starting up\n2026-01-01 PANIC:  odd.\n",
    /^odd, so see the log$/,
  ],
  ["\n", /^it gave no reason, so see the log$/],
])("reads why the embedded database did not start from %j", (output, words) => {
  expect(explainFailedStart(output, "see the log")).toMatch(words);
});

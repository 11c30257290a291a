import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { fingerprint } from "./fingerprint.mjs";
import { COMMAND, PAGES } from "./steps.mjs";

it.each([
  ["lib/server/push.ts", { command: true, pages: false }],
  ["lib/cli/main.ts", { command: true, pages: false }],
  ["lib/client/call.ts", { command: true, pages: true }],
  ["lib/core/rule.ts", { command: true, pages: true }],
  ["lib/core/rule.test.ts", { command: false, pages: false }],
  ["components/button.tsx", { command: false, pages: true }],
])("a change to %s builds again only what can import it", (file, stale) => {
  const root = mkdtempSync(path.join(tmpdir(), "galley-fingerprint-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const before = { command: fingerprint(root, COMMAND.inputs), pages: fingerprint(root, PAGES.inputs) };

  mkdirSync(path.join(root, path.dirname(file)), { recursive: true });
  writeFileSync(path.join(root, file), "export {};");

  expect({
    command: fingerprint(root, COMMAND.inputs) !== before.command,
    pages: fingerprint(root, PAGES.inputs) !== before.pages,
  }).toEqual(stale);
});

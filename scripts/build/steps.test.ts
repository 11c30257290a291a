import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { explainFailedBuild } from "./explain-failed-build.mjs";
import { install } from "./steps.mjs";

it("installs into a folder with a space in its name, though Windows runs npm through a shell", ({ skip }) => {
  skip(process.platform === "win32", "its stand-in for npm is a shell script");
  const root = mkdtempSync(path.join(tmpdir(), "galley My Documents "));
  onTestFinished(() => rmSync(root, { recursive: true }));
  writeFileSync(path.join(root, "package.json"), '{"dependencies": {"missing": "1"}}');
  writeFileSync(path.join(root, "npm"), '#!/bin/sh\nprintf "%s\\n" "$@" > arguments', { mode: 0o755 });
  vi.stubEnv("PATH", root).stubEnv("comspec", "/bin/sh");
  vi.spyOn(process, "platform", "get").mockReturnValue("win32");

  install(root, () => undefined);

  const last = readFileSync(path.join(root, "arguments"), "utf8").trim().split("\n").at(-1)!;
  expect(path.resolve(root, last.replace("--prefix=", ""))).toBe(root);
});

it("says why a build failed, without a stack trace", () => {
  vi.stubEnv("LOG_LEVEL", "info");
  expect(explainFailedBuild(new Error("npm error code ENOSPC\nnpm error more"))).toBe(
    "Galley could not be built: the disk is full, so free some space.",
  );
  expect(
    explainFailedBuild(new Error("page.tsx:3 is wrong\n    at build (next.js:1:1)\n`next` failed.")),
  ).toMatch(/:\npage.tsx:3 is wrong\n`next` failed.$/);
});

// npm runs this after an install in a checkout, and before it packs one: for `npm pack`, or for an install from git.
import { rmSync } from "node:fs";
import path from "node:path";
import { ensureBuilt, ROOT } from "./build/ensure-built.mjs";

const { npm_command: command, npm_package_resolved: resolved } = process.env;
if (command === "pack" || command === "publish" || resolved) {
  rmSync(path.join(ROOT, "dist"), { recursive: true, force: true });
  await ensureBuilt({ pages: true });
}

// npm runs this after an install in a checkout, and before it packs one: for `npm pack`, or for an install from git.
import { rmSync } from "node:fs";
import path from "node:path";
import { ensureBuilt, ROOT } from "./build/ensure-built.mjs";

const {
  _PACOTE_NO_PREPARE_: fromGit,
  npm_config_global: global,
  npm_config_install_links: copies,
} = process.env;
if (fromGit && global === "true" && copies !== "true") {
  // npm would report success, and leave a link to a folder that it has deleted.
  console.error("To install Galley globally from git, add --install-links to the npm command.");
  process.exit(1);
}

const { npm_command: command, npm_package_resolved: resolved, npm_config_ignore_scripts: off } = process.env;
const packing = command === "pack" || command === "publish";
// Before version 11, npm runs this for a pack even when told to ignore scripts.
if (packing ? off !== "true" : resolved) {
  rmSync(path.join(ROOT, "dist"), { recursive: true, force: true });
  await ensureBuilt({ pages: true });
}

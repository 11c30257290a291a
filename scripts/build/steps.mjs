import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { filesOf } from "./fingerprint.mjs";
import { run } from "./run.mjs";

const PACKAGES = ["package.json", "package-lock.json"];

function readJson(...parts) {
  const file = path.join(...parts);
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : undefined;
}

/** Installs unless every package that Galley names is there, at its locked version. */
export function install(root, say) {
  const { dependencies, devDependencies } = readJson(root, "package.json");
  const locked = readJson(root, "package-lock.json")?.packages;
  // npm writes this list last, so an install that was cut off has none.
  const installed = readJson(root, "node_modules", ".package-lock.json")?.packages ?? {};
  const places = Object.keys({ ...dependencies, ...devDependencies }).map((name) => `node_modules/${name}`);
  if (
    places.every(
      (place) => installed[place] && (!locked || installed[place].version === locked[place]?.version),
    )
  )
    return;

  say("Installing packages…");
  // No install script is needed, and Prisma's would download an engine that Galley does not use.
  const flags = ["--include=dev", "--include=optional", "--ignore-scripts", "--no-audit", "--no-fund"];
  run(root, "npm", [
    locked ? "ci" : "install",
    ...flags,
    "--global=false",
    "--dry-run=false",
    // On Windows npm runs through a shell, which would split the folder's full name at a space.
    "--prefix=.",
  ]);
}

/** Each step is run when its inputs differ from those recorded in its output folder. */
export const CLIENT = {
  inputs: ["prisma/schema", ...PACKAGES],
  output: "lib/server/platform/db/generated",
  async build(root) {
    // Naming any existing file as the migration engine keeps Prisma from downloading one.
    run(root, process.execPath, ["node_modules/prisma/build/index.js", "generate"], {
      PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
    });
  },
};

export const COMMAND = {
  inputs: ["lib", ...CLIENT.inputs, "scripts/build"],
  output: "dist",
  // Old chunks are left in place, since a server that is running may yet load one.
  async build(root) {
    await createRequire(path.join(root, "package.json"))("esbuild").build({
      absWorkingDir: root,
      entryPoints: ["lib/cli/main.ts", ...filesOf(root, "lib").filter((file) => file.endsWith(".thread.ts"))],
      entryNames: "[name]",
      outdir: "dist",
      bundle: true,
      splitting: true,
      packages: "external",
      platform: "node",
      format: "esm",
      target: "node20",
      logLevel: "silent",
    });
  },
};

export const PAGES = {
  notice: "Building the console, which takes a minute or two the first time…",
  // The linter keeps pages from importing the server and the command, so a change there needs no new pages.
  inputs: [
    "app",
    "components",
    "lib",
    "!lib/server",
    "!lib/cli",
    "next.config.mjs",
    "postcss.config.mjs",
    ...PACKAGES,
  ],
  output: ".next",
  async build(root) {
    run(root, process.execPath, ["node_modules/next/dist/bin/next", "build"], { NODE_ENV: "production" });
  },
};

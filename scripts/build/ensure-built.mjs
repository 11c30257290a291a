import fs from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { explainFailedBuild } from "./explain-failed-build.mjs";
import { fingerprint } from "./fingerprint.mjs";
import { CLIENT, COMMAND, install, PAGES } from "./steps.mjs";

export const ROOT = path.resolve(import.meta.dirname, "../..");

const stampOf = (root, step) => path.join(root, step.output, "built-from");
const readText = (file) => (fs.existsSync(file) ? fs.readFileSync(file, "utf8") : undefined);
const isFresh = (root, step) => readText(stampOf(root, step)) === fingerprint(root, step.inputs);

function isRunning(pid) {
  try {
    // A killed process that nobody has reaped still takes signals, but has no command line.
    return process.platform === "linux"
      ? fs.readFileSync(`/proc/${pid}/cmdline`).length > 0
      : process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** Commands that start together build once. A lock whose holder was killed is taken over. */
async function withLock(root, work) {
  const file = path.join(root, ".build.lock");
  for (; ; await sleep(200)) {
    try {
      fs.writeFileSync(file, String(process.pid), { flag: "wx" });
      break;
    } catch (error) {
      if (error.code !== "EEXIST") throw error;
      const holder = Number(readText(file));
      const age = Date.now() - (fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0);
      const held = holder ? holder !== process.pid && isRunning(holder) && age < 30 * 60_000 : age < 1000;
      if (!held) fs.rmSync(file, { force: true });
    }
  }
  try {
    await work();
  } finally {
    fs.rmSync(file, { force: true });
  }
}

async function build(root, steps, say) {
  const hasPackages = fs.existsSync(path.join(root, "node_modules", ".package-lock.json"));
  if (hasPackages && steps.every((step) => isFresh(root, step))) return;
  await withLock(root, async () => {
    install(root, say);
    for (const step of steps.filter((each) => !isFresh(root, each))) {
      if (step.notice) say(step.notice);
      const inputs = fingerprint(root, step.inputs);
      fs.rmSync(stampOf(root, step), { force: true });
      await step.build(root);
      fs.writeFileSync(stampOf(root, step), inputs);
    }
  });
}

/** Installed from git with npm's scripts turned off, the package has only sources. Next cannot build in node_modules. */
function buildableCopy() {
  const cache = process.env.XDG_CACHE_HOME || path.join(homedir(), ".cache");
  const sources = [...COMMAND.inputs, ...PAGES.inputs, "prisma", "public"];
  const everything = sources.filter((input) => !input.startsWith("!"));
  const copy = path.join(cache, "galley-builds", fingerprint(ROOT, everything));
  if (!fs.existsSync(copy)) {
    const draft = `${copy}.${process.pid}`;
    fs.cpSync(ROOT, draft, { recursive: true, filter: (file) => file !== path.join(ROOT, "node_modules") });
    fs.renameSync(draft, copy);
  }
  return copy;
}

/** Installs and builds whatever is missing or out of date, and gives the URL of the command's bundle. */
export async function ensureBuilt({ pages }) {
  const mainOf = (root) => pathToFileURL(path.join(root, "dist", "main.js")).href;
  const installed = ROOT.split(path.sep).includes("node_modules");
  if (installed && fs.existsSync(stampOf(ROOT, PAGES))) return mainOf(ROOT);
  try {
    const root = installed ? buildableCopy() : ROOT;
    const say = pages || process.stderr.isTTY ? console.error : () => undefined;
    await build(root, pages ? [CLIENT, COMMAND, PAGES] : [CLIENT, COMMAND], say);
    return mainOf(root);
  } catch (error) {
    console.error(explainFailedBuild(error));
    process.exit(1);
  }
}

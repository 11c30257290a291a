import { existsSync } from "node:fs";
import path from "node:path";
import { chromium } from "@playwright/test";

/** Chromium without its windows, tabs and toolbars, which the full browser builds anew for each test. */
const SHELL = "chromium-headless-shell";
const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const ON_MAC = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

/**
 * `CHROMIUM_PATH`, else the headless shell, else Playwright's own browser, else one that is installed.
 * @returns {string | undefined}
 */
export function findChromium() {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const onPath = (name) => folders.map((folder) => path.join(folder, name));
  const places = [...onPath(SHELL), chromium.executablePath(), ...NAMES.flatMap(onPath), ON_MAC];
  return process.env.CHROMIUM_PATH || places.find(existsSync);
}

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, type Frame, type Page } from "@playwright/test";
import type Axe from "axe-core";

declare const axe: typeof Axe;

const SOURCE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

/** The schemes differ only in their colours, so one look at the rest of the rules serves both. */
const RULES: Record<"dark" | "light", Axe.RunOptions> = {
  dark: { runOnly: ["color-contrast", "link-in-text-block"] },
  light: {},
};

/** Timers never fire in the preview's frame, which runs no scripts, so axe would wait there for ever. */
async function lendTimers(page: Page): Promise<void> {
  await page.evaluate(() => {
    for (const frame of document.querySelectorAll("iframe")) {
      Object.assign(frame.contentDocument?.defaultView ?? {}, {
        setTimeout: (work: () => void, delay?: number) => setTimeout(() => work(), delay),
        clearTimeout: (timer: number) => clearTimeout(timer),
      });
    }
  });
}

/**
 * The results for a frame and then for each frame in it, as JSON, which Playwright carries far faster than objects.
 * Axe is loaded once for each document. Its own Playwright package loads it twice a run, once in a new tab.
 */
async function examine(frame: Frame, context: Axe.ContextObject, options: Axe.RunOptions): Promise<string[]> {
  if (await frame.evaluate(() => typeof axe === "undefined")) await frame.evaluate(`${SOURCE};0`);
  const { inner, result } = await frame.evaluate(
    async ({ context, options }) => ({
      inner: axe.utils.getFrameContexts(context),
      result: JSON.stringify(await axe.runPartial(context, options)),
    }),
    { context, options },
  );
  const results = [result];
  for (const { frameSelector, frameContext } of inner) {
    const element = await frame.evaluateHandle((selector) => axe.utils.shadowSelect(selector), frameSelector);
    const child = await element.asElement()?.contentFrame();
    results.push(...(child ? await examine(child, frameContext, options) : ["null"]));
  }
  return results;
}

/** What axe rates serious or critical, in the page and its frames. */
async function seriousFaults(page: Page, rules: Axe.RunOptions): Promise<string[]> {
  const options: Axe.RunOptions = { ...rules, resultTypes: ["violations"] };
  await lendTimers(page);
  const results = await examine(page.mainFrame(), { exclude: [] }, options);
  return page.evaluate(
    async ({ json, options }) =>
      (await axe.finishRun(JSON.parse(json), options)).violations
        .filter(({ impact }) => impact === "serious" || impact === "critical")
        .map(({ id, nodes }) => {
          const places = nodes.slice(0, 5).map((node) => `${node.target.join(" ")} (${node.failureSummary})`);
          return `${id}: ${places.join("; ")}`;
        }),
    { json: `[${results.join()}]`, options },
  );
}

/** Fails on anything that axe rates serious or critical, in light and in dark. */
export async function expectAccessible(page: Page): Promise<void> {
  // After a link, the new title can arrive later than the screen.
  await expect(page).toHaveTitle(/./);
  for (const colorScheme of ["dark", "light"] as const) {
    // Without motion, no colour is judged halfway through a fade, such as that of a toast which ends meanwhile.
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await page.evaluate(() => {
      for (const each of document.getAnimations())
        if (each.effect?.getTiming().iterations !== Infinity) each.finish();
    });
    expect(await seriousFaults(page, RULES[colorScheme]), `${page.url()} in ${colorScheme}`).toEqual([]);
  }
}

import { AxeBuilder } from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";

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

/** Fails on anything that axe rates serious or critical, in light and in dark. */
export async function expectAccessible(page: Page, { exclude = [] as string[] } = {}): Promise<void> {
  // After a link, the new title can arrive later than the screen.
  await expect(page).toHaveTitle(/./);
  for (const colorScheme of ["dark", "light"] as const) {
    // Without motion, no colour is judged halfway through a fade, such as that of a toast which ends meanwhile.
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await page.evaluate(() => {
      for (const each of document.getAnimations())
        if (each.effect?.getTiming().iterations !== Infinity) each.finish();
    });
    await lendTimers(page);
    const { violations } = await exclude
      .reduce((axe, part) => axe.exclude(part), new AxeBuilder({ page }))
      .analyze();
    const serious = violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .map(
        ({ id, nodes }) =>
          `${id}: ${nodes
            .slice(0, 5)
            .map((node) => `${node.target.join(" ")} (${node.failureSummary})`)
            .join("; ")}`,
      );
    expect(serious, `${page.url()} in ${colorScheme}`).toEqual([]);
  }
  await page.emulateMedia({ reducedMotion: null });
}

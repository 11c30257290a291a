import type { Browser, BrowserContext, Page } from "@playwright/test";

/** The console's scripts, styles and fonts, which are the same for every test. */
const UNCHANGING = /\/_next\/static\/|\/preview\/fonts\//;

interface Kept {
  context: BrowserContext;
  /** A blank tab. It keeps the renderer alive, and with it the console's compiled scripts. */
  keeper: Page;
  /** Its cache holds something that the next test must not find there. */
  spoilt: boolean;
}

/** Lends browser contexts that have no tab, cookie or storage of an earlier test, but a warm cache. */
export class ContextPool {
  private readonly idle: Kept[] = [];
  private readonly lent: Kept[] = [];

  constructor(
    private readonly browser: Browser,
    readonly origin: string,
  ) {}

  async take(): Promise<BrowserContext> {
    const kept = this.idle.pop() ?? (await this.open());
    this.lent.push(kept);
    kept.context.on("response", (response) => {
      if (!UNCHANGING.test(response.url()) && /max-age=[1-9]/.test(response.headers()["cache-control"] ?? ""))
        kept.spoilt = true;
    });
    return kept.context;
  }

  async takeBack(): Promise<void> {
    for (const kept of this.lent.splice(0).reverse()) {
      const { context, keeper, spoilt } = kept;
      if (spoilt || keeper.isClosed()) {
        await context.close();
        continue;
      }
      await Promise.all(context.pages().map((page) => page !== keeper && page.close()));
      context
        .removeAllListeners("request")
        .removeAllListeners("requestfailed")
        .removeAllListeners("response");
      await Promise.all([context.clearCookies(), context.clearPermissions(), context.unrouteAll()]);
      await context.setOffline(false);
      const session = await context.newCDPSession(keeper);
      const storageTypes = "local_storage,indexeddb,cache_storage,service_workers";
      await session.send("Storage.clearDataForOrigin", { origin: this.origin, storageTypes });
      await session.detach();
      this.idle.push(kept);
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.idle, ...this.lent].map(({ context }) => context.close()));
  }

  private async open(): Promise<Kept> {
    const context = await this.browser.newContext({ baseURL: this.origin });
    return { context, keeper: await context.newPage(), spoilt: false };
  }
}

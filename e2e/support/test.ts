import { test as base, type BrowserContext, type Page } from "@playwright/test";
import type { Role } from "@/lib/api/roles";
import { ContextPool } from "./context-pool";
import { Galley } from "./galley";

export { expect } from "@playwright/test";

interface Fixtures {
  /** Each spec file finds it as new, and the file's tests share it in their order. */
  galley: Galley;
  /** The addresses beyond this machine that a page asked for. Each was refused. */
  blocked: string[];
  /** A page in a browser of its own, signed in with that role. */
  pageAs(role: Role, name?: string): Promise<Page>;
}

const isLocal = ({ hostname }: URL): boolean => ["127.0.0.1", "localhost", ""].includes(hostname);

/** The browser's own flags refuse these (see playwright.config.ts). `context.route` would turn off its cache. */
function noteOutside(context: BrowserContext, blocked: string[]): void {
  context.on("request", (request) => {
    if (!isLocal(new URL(request.url()))) blocked.push(request.url());
  });
  // What the page's own security policy stopped was never asked of the network.
  context.on("requestfailed", (request) => {
    const index = blocked.indexOf(request.url());
    if (index >= 0 && request.failure()?.errorText === "csp") blocked.splice(index, 1);
  });
}

/** What a worker keeps from test to test, since a start is slow. */
interface WorkerFixtures {
  galleyOf(file: string): Promise<Galley>;
  contextsOf(origin: string): Promise<ContextPool>;
}

export const test = base.extend<Fixtures, WorkerFixtures>({
  galleyOf: [
    async ({ browser: _browser }, use) => {
      let current: { file: string; galley: Galley } | undefined;
      await use(async (file) => {
        if (current && current.file !== file && !(await current.galley.reset())) {
          await current.galley.stop();
          current = undefined;
        }
        current = { file, galley: current?.galley ?? (await Galley.start()) };
        return current.galley;
      });
      await current?.galley.stop();
    },
    { scope: "worker" },
  ],

  contextsOf: [
    async ({ browser }, use) => {
      let pool: ContextPool | undefined;
      await use(async (origin) => {
        if (pool?.origin === origin) return pool;
        await pool?.close();
        return (pool = new ContextPool(browser, origin));
      });
      await pool?.close();
    },
    { scope: "worker" },
  ],

  galley: async ({ galleyOf }, use, info) => {
    const galley = await galleyOf(info.file);
    await use(galley);
    if (info.status !== info.expectedStatus) {
      const errors = galley.server.output().match(/^\{"level":[56]0.*/gm);
      if (errors) await info.attach("server errors", { body: errors.join("\n") });
    }
  },

  baseURL: ({ galley }, use) => use(galley.origin),
  blocked: ({ galley: _galley }, use) => use([]),

  context: async ({ context, blocked }, use) => {
    noteOutside(context, blocked);
    await use(context);
  },

  pageAs: async ({ contextsOf, galley, blocked }, use) => {
    const contexts = await contextsOf(galley.origin);
    await use(async (role, name) => {
      const [cookie = "", value = ""] = (await galley.cookie(role, name)).split("=");
      const context = await contexts.take();
      noteOutside(context, blocked);
      await context.addCookies([
        { name: cookie, value, url: galley.origin, httpOnly: true, sameSite: "Lax" },
      ]);
      return context.newPage();
    });
    await contexts.takeBack();
  },
});

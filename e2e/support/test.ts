import { test as base, type BrowserContext, type Page } from "@playwright/test";
import type { Role } from "@/lib/api/roles";
import { Galley } from "./galley";

export { expect } from "@playwright/test";

interface Fixtures {
  /** One server for each spec file, shared by the file's tests in their order. */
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

export const test = base.extend<Fixtures, { galleyOf: (file: string) => Promise<Galley> }>({
  galleyOf: [
    async ({ browser: _browser }, use) => {
      let current: { file: string; galley: Galley } | undefined;
      await use(async (file) => {
        if (current?.file !== file) {
          await current?.galley.stop();
          current = { file, galley: await Galley.start() };
        }
        return current.galley;
      });
      await current?.galley.stop();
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

  pageAs: async ({ browser, galley, blocked }, use) => {
    const contexts: BrowserContext[] = [];
    await use(async (role, name) => {
      const [cookie = "", value = ""] = (await galley.cookie(role, name)).split("=");
      const context = await browser.newContext({ baseURL: galley.origin });
      contexts.push(context);
      noteOutside(context, blocked);
      await context.addCookies([
        { name: cookie, value, url: galley.origin, httpOnly: true, sameSite: "Lax" },
      ]);
      return context.newPage();
    });
    await Promise.all(contexts.map((context) => context.close()));
  },
});

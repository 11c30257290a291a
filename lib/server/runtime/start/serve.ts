import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { SERVING } from "@/lib/server/platform/db/connect";
import { migrate } from "@/lib/server/platform/db/migrate";
import { withDatabase } from "@/lib/server/platform/db/open-database";
import { admit } from "@/lib/server/platform/people/admit";
import { createRouter } from "@/lib/server/platform/http/router";
import { createWebServer, type Site } from "@/lib/server/platform/http/web-server";
import { issueSetupLink } from "@/lib/server/platform/people/links";
import { publicOrigin } from "@/lib/server/platform/base/public-origin";
import { routes } from "@/lib/server/runtime/tables/routes";
import { checkHealth } from "@/lib/server/runtime/system/check-health";
import { prepareTargets } from "@/lib/server/release/targets/prepare-targets";
import { checkSecret } from "./check-secret";
import { checkSettings } from "./check-settings";
import { stopExplainingCrashes } from "./explain-failure";
import { listen } from "./listen";
import { nextPages } from "./next-pages";
import { stopSignal, whenAborted } from "./stop-signal";
import { superviseWorker } from "./supervise-worker";
import { refreshChecks } from "./refresh-checks";

export interface ServeOptions {
  worker: boolean;
  workers?: number;
  dev?: boolean;
}

async function untilHealthy(signal: AbortSignal): Promise<void> {
  while (!signal.aborted && !(await checkHealth().catch(() => false))) await sleep(100);
}

async function greeting(origin: string, target: string): Promise<string> {
  const setup = await issueSetupLink();
  const firstAdmin = setup
    ? `\nCreate the first admin with this link, which works once:\n${origin}${setup.path}\n`
    : "";
  return `\nGalley is running at ${origin}\n${target}\n${firstAdmin}`;
}

/** Runs the console, the API and a worker until told to stop. */
export async function serve({ worker, workers = 1, dev = false }: ServeOptions): Promise<void> {
  checkSettings();
  process.env.PGAPPNAME = SERVING;
  const signal = stopSignal();
  let site: Site | undefined;
  const server = createWebServer(() => site);
  // The port comes first, so that a second start fails before it has touched anything.
  const address = await listen(server);
  // The worker writes links into mail, so it must know which free port was taken.
  if (process.env.PORT === "0") process.env.PORT = new URL(address).port;
  const origin = publicOrigin() ?? address;
  signal.addEventListener("abort", () => server.close());

  await withDatabase(async (url) => {
    await migrate(url);
    await refreshChecks();
    const warning = await checkSecret({ adopt: true });
    if (warning) console.error(warning);
    const { summary } = await prepareTargets();

    const failed = new AbortController();
    const stopping = AbortSignal.any([signal, failed.signal]);
    setMaxListeners(0, stopping);
    const working = Promise.all(
      Array.from({ length: worker ? workers : 0 }, () => superviseWorker(stopping, () => site !== undefined)),
    );
    // The error is raised below, where `working` is awaited.
    working.catch(() => failed.abort());
    try {
      const pages = await nextPages(dev);
      if (worker) await untilHealthy(stopping);
      if (stopping.aborted) return;
      const words = await greeting(origin, summary);
      site = { api: createRouter(routes, admit), pages, development: dev };
      stopExplainingCrashes();
      if (!signal.aborted) console.log(words);
      await whenAborted(stopping);
    } finally {
      failed.abort();
      await working;
      server.closeAllConnections();
    }
  });
}

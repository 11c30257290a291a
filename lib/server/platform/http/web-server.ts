import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { log } from "@/lib/server/platform/base/log";
import { bridge } from "./node-bridge";
import { setPageHeaders } from "./page-headers";
import type { Router } from "./router";

export type Pages = (incoming: IncomingMessage, outgoing: ServerResponse) => Promise<void>;

export interface Site {
  api: Router;
  pages: Pages;
  development?: boolean;
}

/** The API and the console's pages on one origin. Until `site` gives them, every request is told to wait. */
export function createWebServer(site: () => Site | undefined): Server {
  async function serve(incoming: IncomingMessage, outgoing: ServerResponse): Promise<void> {
    const ready = site();
    if (!ready) {
      outgoing.writeHead(503, { "content-type": "application/json", "retry-after": "1", refresh: "1" });
      outgoing.end(JSON.stringify({ error: { code: "unavailable", message: "Galley is starting." } }));
    } else if (incoming.url?.startsWith("/api/")) {
      await bridge(ready.api, incoming, outgoing);
    } else {
      setPageHeaders(incoming, outgoing, ready.development ?? false);
      await ready.pages(incoming, outgoing);
    }
  }

  function listener(incoming: IncomingMessage, outgoing: ServerResponse): void {
    serve(incoming, outgoing).catch((error: unknown) => {
      log.error({ err: error }, "request failed");
      outgoing.destroy();
    });
  }

  // Node's default gives a whole request five minutes, which a large upload on a slow line would pass.
  const timeouts = { requestTimeout: 0, headersTimeout: 60_000, keepAliveTimeout: 65_000 };
  return createServer({ ...timeouts, maxHeaderSize: 65_536 }, listener).on("checkContinue", listener);
}

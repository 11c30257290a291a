import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";

export interface Visit {
  method: string;
  url: URL;
  body: string;
  request: IncomingMessage;
  response: ServerResponse;
  reply(status: number, body?: unknown, headers?: Record<string, string>): void;
}

/** A server on a free loopback port, which lasts until the test ends. */
export async function serveLoopback(handle: (visit: Visit) => unknown) {
  const visits: Visit[] = [];
  const server = createServer(async (request, response) => {
    const body = await text(request).catch(() => null);
    if (body === null) return;
    const visit: Visit = {
      method: request.method!,
      url: new URL(request.url!, origin),
      body,
      request,
      response,
      reply: (status, content = {}, headers = {}) =>
        void response
          .writeHead(status, headers)
          .end(typeof content === "string" ? content : JSON.stringify(content)),
    };
    visits.push(visit);
    await handle(visit);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const close = () => server.close().closeAllConnections();
  onTestFinished(close);
  return { origin, host: new URL(origin).host, visits, close };
}

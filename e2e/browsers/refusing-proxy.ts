import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

export interface RefusingProxy {
  port: number;
  /** Each address or `host:port` that was asked for. */
  attempts: string[];
  close(): void;
}

/** A browser sends all its traffic here, except that to Galley. Nothing is passed on. */
export async function startRefusingProxy(): Promise<RefusingProxy> {
  const attempts: string[] = [];
  const server = createServer(({ url = "" }, response) => {
    attempts.push(url);
    response.writeHead(403, { "content-type": "text/plain" }).end("Refused");
  });
  server.on("connect", ({ url = "" }, socket) => {
    attempts.push(url);
    socket.on("error", () => undefined).end("HTTP/1.1 403 Forbidden\r\n\r\n");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;
  return { port, attempts, close: () => server.close().closeAllConnections() };
}

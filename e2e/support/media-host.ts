import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

const PICTURE =
  '<svg xmlns="http://www.w3.org/2000/svg" width="30" height="20"><rect width="30" height="20"/></svg>';

export interface MediaHost {
  host: string;
  origin: string;
  /** The paths that were asked for. */
  requests: string[];
  close(): void;
}

/** Stands in for a remote host. It has a picture at every path but `/gone` and `/redirect?to=URL`. */
export async function startMediaHost(): Promise<MediaHost> {
  const requests: string[] = [];
  const server = createServer(({ url = "" }, response) => {
    requests.push(url);
    const [, to] = url.split("/redirect?to=");
    if (to) response.writeHead(302, { location: to }).end();
    else if (url === "/gone") response.writeHead(404).end();
    else response.writeHead(200, { "content-type": "image/svg+xml" }).end(PICTURE);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { host, origin: `http://${host}`, requests, close: () => server.close().closeAllConnections() };
}

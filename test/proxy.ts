import { once } from "node:events";
import { createServer, request, type IncomingMessage } from "node:http";
import { connect, type AddressInfo } from "node:net";
import type { Duplex } from "node:stream";
import { onTestFinished } from "vitest";

/**
 * A forward proxy that lasts until the test ends. It wants a password, and passes requests on only to the given
 * hosts on loopback. To any other it answers 403.
 */
export async function serveProxy(...hosts: string[]) {
  const asked: string[] = [];
  const tunnels: Duplex[] = [];

  function refusalOf({ method, url, headers }: IncomingMessage, host: string): number | undefined {
    asked.push(`${method} ${url}`);
    if (headers["proxy-authorization"] !== `Basic ${btoa("desk:hush/hush")}`) return 407;
    return hosts.includes(host) ? undefined : 403;
  }

  const server = createServer((incoming, response) => {
    const { host, port, pathname, search } = new URL(incoming.url!);
    const refusal = refusalOf(incoming, host);
    if (refusal) return void response.writeHead(refusal).end("The proxy refuses this.");
    const { "proxy-authorization": _password, ...headers } = incoming.headers;
    const options = { host: "127.0.0.1", port, path: pathname + search, method: incoming.method, headers };
    const onward = request({ ...options, agent: false }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode!, answer.headers)),
    );
    incoming.pipe(onward.on("error", () => response.destroy()));
  });
  server.on("connect", (incoming, socket) => {
    tunnels.push(socket.on("error", () => undefined));
    const refusal = refusalOf(incoming, incoming.url!);
    if (refusal) return void socket.end(`HTTP/1.1 ${refusal} Refused\r\n\r\n`);
    const onward = connect(Number(incoming.url!.split(":")[1]), "127.0.0.1", () => {
      socket.write("HTTP/1.1 200 Connected\r\n\r\n");
      socket.pipe(onward).pipe(socket);
    });
    tunnels.push(onward.on("error", () => socket.end("HTTP/1.1 502 Unreachable\r\n\r\n")));
  });

  await once(server.listen(0, "127.0.0.1"), "listening");
  function close(): void {
    server.close().closeAllConnections();
    for (const tunnel of tunnels) tunnel.destroy();
  }
  onTestFinished(close);
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { url: `http://desk:hush%2Fhush@${host}`, host, asked, close };
}

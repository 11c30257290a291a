import type { IncomingMessage, ServerResponse } from "node:http";
import { pipeline } from "node:stream/promises";
import { log } from "@/lib/server/platform/base/log";
import type { Router } from "./router";

/** How long a refused sender may go on sending. Hanging up at once could lose the reply that says why. */
const LINGER_MS = 5000;
/** An upload may take hours, but not fall silent for this long. */
const SILENCE_MS = 5 * 60_000;

/** Reads only when the handler asks, so a refused upload is never buffered, nor invited by "100 Continue". */
function bodyOf(incoming: IncomingMessage, outgoing: ServerResponse): ReadableStream<Uint8Array> {
  let chunks: AsyncIterator<Uint8Array> | undefined;
  return new ReadableStream(
    {
      async pull(controller) {
        if (!chunks && /100-continue/i.test(incoming.headers.expect ?? "")) outgoing.writeContinue();
        chunks ??= incoming.iterator({ destroyOnReturn: false });
        const silence = setTimeout(() => incoming.destroy(new Error("The sender fell silent.")), SILENCE_MS);
        const { done, value } = await chunks.next().finally(() => clearTimeout(silence));
        if (done) controller.close();
        else controller.enqueue(value);
      },
      async cancel() {
        await chunks?.return?.();
      },
    },
    { highWaterMark: 0 },
  );
}

function requestOf(incoming: IncomingMessage, outgoing: ServerResponse): Request {
  const { method = "GET", url = "/" } = incoming;
  const gone = new AbortController();
  outgoing.once("close", () => outgoing.writableFinished || gone.abort());
  incoming.once("error", () => gone.abort());
  const headers = Object.entries(incoming.headers).map(([name, value]): [string, string] => [
    name,
    String(value),
  ]);
  const body = method === "GET" || method === "HEAD" ? null : bodyOf(incoming, outgoing);
  const init = { method, headers, body, signal: gone.signal, duplex: "half" };
  return new Request(new URL(url, `http://${incoming.headers.host ?? "localhost"}`), init);
}

function discardRest(incoming: IncomingMessage): void {
  if (incoming.readableEnded) return;
  incoming.removeAllListeners("readable").resume();
  setTimeout(() => incoming.complete || incoming.destroy(), LINGER_MS).unref();
}

/** Serves one of Node's requests from the router, streaming both ways. */
export async function bridge(
  router: Router,
  incoming: IncomingMessage,
  outgoing: ServerResponse,
): Promise<void> {
  let request: Request;
  try {
    request = requestOf(incoming, outgoing);
  } catch {
    return void outgoing.writeHead(400).end();
  }
  const response = await router(request);
  outgoing.writeHead(response.status, [...response.headers].flat());
  try {
    if (response.body && request.method !== "HEAD") await pipeline(response.body, outgoing);
    else await Promise.all([response.body?.cancel(), outgoing.end()]);
  } catch (error) {
    // The connection is broken off, so that half a download cannot pass for a whole one.
    const left = (error as NodeJS.ErrnoException).code === "ERR_STREAM_PREMATURE_CLOSE";
    if (!left) log.error({ err: error, path: new URL(request.url).pathname }, "reply broke off");
  }
  discardRest(incoming);
}

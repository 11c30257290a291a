import http from "node:http";
import https from "node:https";
import { TargetError } from "./target-error";

const MAX_REPLY_BYTES = 128 * 1024 * 1024;

interface Exchange {
  method: string;
  origin: URL;
  path: string;
  headers: Record<string, string>;
  body?: string;
  timeoutMs: number;
  agent: http.Agent;
}

export interface Answer {
  status: number;
  headers: http.IncomingHttpHeaders;
  text: string;
}

/**
 * Closes an idle connection sooner than most servers do. If a request used a connection just as the server
 * closed it, Galley could not tell whether the request had arrived.
 */
export function agentFor(origin: URL): http.Agent {
  return new (origin.protocol === "https:" ? https : http).Agent({ keepAlive: true, timeout: 2000 });
}

/**
 * Makes one request and reads its whole reply. Unlike `fetch`, it never repeats or redirects a request. It
 * also knows whether a connection was made: without one, the request was certainly not sent.
 */
export function exchange({ origin, body, timeoutMs, ...options }: Exchange): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const secure = origin.protocol === "https:";
    let connected = false;
    const fail = (what: string): void => {
      clearTimeout(timer);
      request.destroy();
      reject(
        connected
          ? new TargetError("silent", `No answer came from the target (${what}).`)
          : new TargetError("unreachable", `${origin.host} could not be reached (${what}).`),
      );
    };
    const onError = (error: NodeJS.ErrnoException): void => fail(error.code ?? error.message);

    const request = (secure ? https : http).request(origin, options, (response) => {
      const chunks: Buffer[] = [];
      let size = 0;
      response.on("data", (chunk: Buffer) => {
        size += chunk.length;
        if (size > MAX_REPLY_BYTES) fail("the reply passed 128 MB");
        else chunks.push(chunk);
      });
      response.on("error", onError);
      response.on("end", () => {
        clearTimeout(timer);
        const text = Buffer.concat(chunks).toString();
        resolve({ status: response.statusCode ?? 0, headers: response.headers, text });
      });
    });
    const timer = setTimeout(() => fail(`timed out after ${timeoutMs / 1000} s`), timeoutMs);
    request.on("socket", (socket) => {
      if (request.reusedSocket || !socket.connecting) connected = true;
      else socket.once(secure ? "secureConnect" : "connect", () => (connected = true));
    });
    request.on("error", onError);
    if (body !== undefined) {
      request.setHeader("content-type", "application/json");
      request.setHeader("content-length", Buffer.byteLength(body));
    }
    request.end(body);
  });
}

import type { IncomingHttpHeaders } from "node:http";
import type { Dispatcher } from "undici";
import { describeFault } from "@/lib/network/describe-fault";
import { dispatcherFor } from "@/lib/network/outgoing";
import { TargetError } from "./target-error";

const MAX_REPLY_BYTES = 128 * 1024 * 1024;
/**
 * An idle connection is closed sooner than most servers do. If a request used a connection just as the server
 * closed it, Galley could not tell whether the request had arrived.
 */
const IDLE_MS = 2000;

/** The way to one target. */
export interface Route {
  origin: URL;
  proxy: URL | null;
  dispatcher: Dispatcher;
}

interface Exchange {
  method: string;
  path: string;
  headers: Record<string, string>;
  body?: string;
  timeoutMs: number;
}

export interface Answer {
  status: number;
  headers: IncomingHttpHeaders;
  text: string;
}

export function routeTo(origin: URL, proxy: URL | null): Route {
  // Each exchange has a time limit of its own.
  const limits = {
    keepAliveTimeout: IDLE_MS,
    keepAliveMaxTimeout: IDLE_MS,
    headersTimeout: 0,
    bodyTimeout: 0,
  };
  return { origin, proxy, dispatcher: dispatcherFor(proxy, limits) };
}

/** Of a header that was sent twice, the first counts. */
const firstOfEach = (headers: IncomingHttpHeaders): IncomingHttpHeaders =>
  Object.fromEntries(Object.entries(headers).map(([name, value]) => [name, [value].flat()[0]]));

/**
 * Makes one request and reads its whole reply. Unlike `fetch`, it never repeats or redirects a request. It
 * also knows whether the request was written to a connection: if not, it was certainly not sent.
 */
export function exchange(
  { origin, proxy, dispatcher }: Route,
  { method, path, headers, body, timeoutMs }: Exchange,
): Promise<Answer> {
  return new Promise((resolve, reject) => {
    let started: Dispatcher.DispatchController | undefined;
    let failure: TargetError | undefined;
    let head: Omit<Answer, "text"> = { status: 0, headers: {} };
    const chunks: Buffer[] = [];
    let size = 0;

    function fail(error: Error): void {
      if (failure) return;
      clearTimeout(timer);
      const { words, stoppedAtProxy } = describeFault(error, proxy);
      failure =
        started && !stoppedAtProxy
          ? new TargetError("silent", `No answer came from the target (${words}).`)
          : new TargetError("unreachable", `${origin.host} could not be reached (${words}).`);
      reject(failure);
      started?.abort(failure);
    }
    const timer = setTimeout(() => fail(new Error(`timed out after ${timeoutMs / 1000} s`)), timeoutMs);

    const type = body !== undefined && { "content-type": "application/json" };
    dispatcher.dispatch(
      { origin: origin.origin, method, path, headers: { ...headers, ...type }, body, idempotent: false },
      {
        onRequestStart(controller) {
          // The connection may open after the time is up. The request was reported as not sent, so it must not be.
          if (failure) controller.abort(failure);
          else started = controller;
        },
        onResponseStart(_, status, received) {
          head = { status, headers: firstOfEach(received) };
        },
        onResponseData(_, chunk) {
          size += chunk.length;
          if (size > MAX_REPLY_BYTES) fail(new Error("the reply passed 128 MB"));
          else chunks.push(chunk);
        },
        onResponseEnd() {
          clearTimeout(timer);
          resolve({ ...head, text: Buffer.concat(chunks).toString() });
        },
        onResponseError: (_, error) => fail(error),
      },
    );
  });
}

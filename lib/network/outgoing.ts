// Every HTTP request that Galley makes goes through here, with the proxy that `proxyFor` chose.
import { Agent, fetch, ProxyAgent, type Dispatcher, type RequestInit as Init } from "undici";

export function dispatcherFor(proxy: URL | null, options: Agent.Options = {}): Dispatcher {
  // Most proxies open a tunnel only to port 443, so a plain request is handed to the proxy whole.
  return proxy ? new ProxyAgent({ ...options, uri: proxy.href, proxyTunnel: false }) : new Agent(options);
}

const dispatchers = new Map<string | undefined, Dispatcher>();

/** `fetch` through this proxy, or through none. It follows no redirect, whose host may need another route. */
export function fetchThrough(
  proxy: URL | null,
  url: string | URL,
  init: RequestInit = {},
): Promise<Response> {
  const dispatcher = dispatchers.get(proxy?.href) ?? dispatcherFor(proxy);
  dispatchers.set(proxy?.href, dispatcher);
  return fetch(url, { redirect: "manual", ...(init as Init), dispatcher }) as unknown as Promise<Response>;
}

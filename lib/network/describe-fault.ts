import { clauseOf, isUntrusted } from "./fault-words";

export interface NetworkFault {
  /** To stand in brackets after "cannot be reached". It names a proxy by its host alone, without its password. */
  words: string;
  /** The proxy did not pass the request on. So nothing was sent, and nothing is known about the host. */
  stoppedAtProxy: boolean;
}

/** undici gives the proxy's status only in its message. */
const PROXY_STATUS = /^Proxy (?:response|Authentication Required) \((\d+)\)/;

/** `fetch` wraps a failure in one or two errors of its own. */
function rootOf(error: unknown): NodeJS.ErrnoException {
  const { cause } = Object(error) as Error;
  return cause instanceof Error ? rootOf(cause) : Object(error);
}

/** Why a request got no answer. */
export function describeFault(error: unknown, proxy: URL | null): NetworkFault {
  const root = rootOf(error);
  const { code, message = "", syscall = "" } = root;
  const cause = typeof code === "string" && !code.startsWith("UND_") ? code : clauseOf(root);
  const detail = isUntrusted(code) ? `${cause}; name its authority's file in NODE_EXTRA_CA_CERTS` : cause;
  if (!proxy) return { words: detail, stoppedAtProxy: false };

  const name = `the proxy ${proxy.host}`;
  const status = Number(PROXY_STATUS.exec(message)?.[1]);
  if (status === 407) {
    const words = `${name} wants a user and password, so put the right ones in HTTPS_PROXY and HTTP_PROXY`;
    return { words, stoppedAtProxy: true };
  }
  if (status >= 500) return { words: `${name} answered ${status}`, stoppedAtProxy: false };
  if (status) {
    const words = `${name} answered ${status}, so have it allow this host, or add the host to NO_PROXY`;
    return { words, stoppedAtProxy: true };
  }
  // Only the proxy is looked up and connected to.
  if (
    ["connect", "getaddrinfo"].includes(syscall) ||
    code === "UND_ERR_CONNECT_TIMEOUT" ||
    root instanceof AggregateError
  ) {
    const words = `${name} does not answer: ${cause}; check HTTPS_PROXY and HTTP_PROXY`;
    return { words, stoppedAtProxy: true };
  }
  return { words: `through ${name}: ${detail}`, stoppedAtProxy: false };
}

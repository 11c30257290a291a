import { webUrl } from "@/lib/core/html/allowed-url";
import { collect } from "@/lib/core/legacy-site/intake/read-site";
import { siteFileOf, type SiteFile } from "@/lib/core/legacy-site/intake/site-file";
import { retryAfterMs } from "@/lib/grafly/retry-after";
import { describeFault } from "@/lib/network/describe-fault";
import { fetchThrough } from "@/lib/network/outgoing";
import { proxyFor } from "@/lib/network/proxy-for";

const TIMEOUT_MS = 30_000;
const RETRY_MS = 1000;
const LONGEST_WAIT_MS = 120_000;

export interface Answer {
  file: SiteFile;
  /** Set when the failure may pass. */
  retryInMs?: number;
}

/** One request. A redirect is not followed here, so that its target's host is checked like any other. */
export async function fetchAddress(url: string, signal: AbortSignal): Promise<Answer> {
  const origin = { path: url, url };
  const broken = (fault: string, retryInMs?: number): Answer => ({
    file: { ...origin, kind: "broken", fault },
    retryInMs,
  });
  const request = new AbortController();
  const stop = (): void => request.abort();
  const timer = setTimeout(stop, TIMEOUT_MS);
  signal.addEventListener("abort", stop);
  const proxy = proxyFor(new URL(url));
  let bytes: Buffer | null;
  let contentType: string;
  try {
    const { status, headers, body } = await fetchThrough(proxy, url, {
      headers: { "user-agent": "Galley saved site" },
      signal: request.signal,
    });
    const location = status >= 300 && status < 400 ? headers.get("location") : null;
    const target = location && webUrl(Buffer.from(location, "latin1").toString(), url)?.href;
    if (target) return { file: { ...origin, kind: "redirect", target } };
    if (location !== null) return broken("It redirects to something that is not a web address.");
    if (status !== 200) {
      const asked = retryAfterMs(headers.get("retry-after") ?? undefined, Date.now()) ?? RETRY_MS;
      return broken(
        `The site answered ${status}.`,
        status === 429 || status >= 500 ? Math.min(asked, LONGEST_WAIT_MS) : undefined,
      );
    }
    bytes = body ? await collect(body as AsyncIterable<Uint8Array>) : Buffer.alloc(0);
    contentType = headers.get("content-type") ?? "";
  } catch (error) {
    signal.throwIfAborted();
    if (request.signal.aborted) return broken(`It gave no answer within ${TIMEOUT_MS / 1000} s.`, RETRY_MS);
    return broken(`Its host cannot be reached (${describeFault(error, proxy).words}).`, RETRY_MS);
  } finally {
    clearTimeout(timer);
    signal.removeEventListener("abort", stop);
    // Closes a connection whose body was not read.
    stop();
  }
  return { file: siteFileOf(origin, bytes, contentType) };
}

import { asText, type JsonObject } from "@/lib/core/format/json";
import { retryAfterMs } from "@/lib/grafly/retry-after";
import type { Throttle } from "@/lib/grafly/throttle";
import { isAllowedUrl, webUrl } from "@/lib/core/html/allowed-url";
import { sampleMediaPath } from "@/lib/core/html/sample-media";
import { describeFault } from "@/lib/network/describe-fault";
import { fetchThrough } from "@/lib/network/outgoing";
import { proxyFor } from "@/lib/network/proxy-for";

const MAX_REDIRECTS = 5;
const TRIES = 2;
const RETRY_MS = 1000;
const LONGEST_WAIT_MS = 60_000;

/** What each type of medium may answer with. An infographic or a document may be almost anything. */
const KINDS = new Map([
  ["image", { words: "an image", type: /^image\// }],
  ["video", { words: "a video", type: /^(video|audio)\/|^application\/.*(mp4|ogg|mpegurl|dash|flash|flv)/ }],
  ["document", { words: "a document", type: /^(?!text\/html)/ }],
]);
const UNSPECIFIC = /^((application|binary)\/octet-stream)?$/;

type Probe =
  | { outcome: "alive" }
  | { outcome: "dead"; reason: string }
  | { outcome: "skipped"; reason: string; host?: string };

export interface Prober {
  hosts: readonly string[];
  throttle: Throttle;
  timeoutMs: number;
}

type Hop = { status: number; headers: Headers } | { failure: string; stoppedAtProxy?: boolean };

/** Uses GET, because many servers answer HEAD wrongly. Only the headers are read. */
async function request(url: URL, { throttle, timeoutMs }: Prober): Promise<Hop> {
  const proxy = proxyFor(url);
  return throttle.run("read", async () => {
    try {
      const { status, headers, body } = await fetchThrough(proxy, url, {
        headers: { range: "bytes=0-0", "user-agent": "Galley media check" },
        signal: AbortSignal.timeout(timeoutMs),
      });
      await body?.cancel();
      return { status, headers };
    } catch (error) {
      if ((error as Error).name === "TimeoutError")
        return { failure: `It gives no answer within ${timeoutMs / 1000} s.` };
      const { words, stoppedAtProxy } = describeFault(error, proxy);
      return { failure: `Its host cannot be reached (${words}).`, stoppedAtProxy };
    }
  });
}

/** Tries again after a failure that may be temporary, so that a short outage does not block an article. */
async function requestWithRetry(url: URL, prober: Prober): Promise<Hop> {
  for (let tries = 1; ; tries++) {
    const hop = await request(url, prober);
    if (tries === TRIES || ("status" in hop && hop.status !== 429 && hop.status < 500)) return hop;
    const asked =
      "status" in hop ? retryAfterMs(hop.headers.get("retry-after") ?? undefined, Date.now()) : null;
    const wait = Math.min(asked ?? RETRY_MS, LONGEST_WAIT_MS);
    if (asked !== null) prober.throttle.holdUntil = Math.max(prober.throttle.holdUntil, Date.now() + wait);
    await prober.throttle.sleep(wait);
  }
}

function judge(medium: JsonObject, url: URL, status: number, headers: Headers): Probe {
  if (status === 429)
    return { outcome: "skipped", reason: "Its host asked for fewer requests. Check again later." };
  if (status >= 300) return { outcome: "dead", reason: `It answers ${status}.` };
  const type = (headers.get("content-type") ?? "").split(";")[0]?.trim().toLowerCase() ?? "";
  const kind = KINDS.get(asText(medium.type));
  // An external video's address is its page on another site.
  const isPage = medium.external === true || (medium.type === "document" && /\.html?$/i.test(url.pathname));
  if (!kind || isPage || kind.type.test(type) || UNSPECIFIC.test(type)) return { outcome: "alive" };
  return { outcome: "dead", reason: `It answers with ${type.slice(0, 100)}, not ${kind.words}.` };
}

/** Asks whether a medium's URL answers with the right kind of content. No request goes to a host that is not allowed. */
export async function probeMedium(medium: JsonObject, prober: Prober): Promise<Probe> {
  if (sampleMediaPath(asText(medium.url)) !== null) return { outcome: "alive" };
  let url = webUrl(asText(medium.url));
  if (!url) return { outcome: "skipped", reason: "Its address is not a whole web address." };

  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    if (!isAllowedUrl(url.href, prober.hosts)) {
      const reason = `It ${redirects > 0 ? "redirects to" : "is on"} ${url.host}, which is not an allowed host.`;
      return { outcome: "skipped", reason, host: url.host };
    }
    const hop = await requestWithRetry(url, prober);
    // A fault of the proxy's says nothing about the medium, and must not block its articles.
    if ("failure" in hop) return { outcome: hop.stoppedAtProxy ? "skipped" : "dead", reason: hop.failure };
    const location = hop.status >= 300 && hop.status < 400 ? hop.headers.get("location") : null;
    if (location === null) return judge(medium, url, hop.status, hop.headers);
    url = webUrl(location, url.href);
    if (!url) return { outcome: "dead", reason: "It redirects to something that is not a web address." };
  }
  return { outcome: "dead", reason: `It redirects more than ${MAX_REDIRECTS} times.` };
}

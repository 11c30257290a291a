export type UrlFault = "unencoded" | "relative" | "scheme" | "malformed";

const PLAINLY_GOOD = /^https?:\/\/[a-z][a-z\d.-]*[a-z](?:[/?#][!-~]*)?$/;
const UNENCODED = /[^!-~]/;
/** A host with a port is not a scheme. */
const SCHEME = /^(?![\w-]+\.[\w.-]+:\d)([a-z][a-z\d+.-]*):/i;
const ORIGIN = /^(https?:\/\/)([^/?#\\]*@)?([^/?#\\]+)/i;
/** An address typed without its `http://`. The list is short because many endings are also those of files. */
const BARE_HOST =
  /^(?:www\.[^/?#\s]+|[a-z\d.-]+\.(?:com|org|net|edu|gov|info|io|eu|pt|br|fr|es|de|uk)(?::\d+)?)(?:[/?#]|$)/i;

export const schemeOf = (url: string): string | undefined => SCHEME.exec(url.trim())?.[1]?.toLowerCase();

/** What keeps a URL attribute from being an absolute http(s) address in ASCII. */
export function urlFault(url: string): UrlFault | null {
  if (PLAINLY_GOOD.test(url)) return null;
  const scheme = schemeOf(url);
  if (!scheme) return "relative";
  if (scheme !== "http" && scheme !== "https") return "scheme";
  if (!ORIGIN.test(url.trim()) || !URL.canParse(encodeUrl(url))) return "malformed";
  return UNENCODED.test(url) ? "unencoded" : null;
}

function percentEncode(text: string): string {
  return text.toWellFormed().replace(/[^!-~]+|%(?![\da-f]{2})/gi, encodeURIComponent);
}

function asciiHost(host: string): string {
  if (!UNENCODED.test(host)) return host;
  const [, name = host, port = ""] = /^(.*?)(:\d+)?$/s.exec(host) ?? [];
  try {
    return new URL(`http://${name}`).hostname + port;
  } catch {
    return host;
  }
}

/** ASCII only: punycode for the host, percent signs for the rest. What is already encoded stays as it is. */
export function encodeUrl(url: string): string {
  const trimmed = url.trim();
  if (!UNENCODED.test(trimmed)) return trimmed;
  const [origin = "", scheme = "", user = "", host = ""] = ORIGIN.exec(trimmed) ?? [];
  return scheme + percentEncode(user) + asciiHost(host) + percentEncode(trimmed.slice(origin.length));
}

/** A URL without the escaping that its ampersands had in HTML. */
export const unescapeUrl = (url: string): string => url.replace(/&(?:(?:amp|#0*38|#x0*26);)+/gi, "&");

/** Whether a relative URL names its own host, and lacks only the scheme. */
export const lacksOnlyScheme = (url: string): boolean =>
  /^\/\/[^/]/.test(url.trim()) || BARE_HOST.test(url.trim());

/** A relative URL made absolute and encoded. Any other, and one that cannot be resolved, is returned as it is. */
export function resolveUrl(url: string, siteAddress: string): string {
  if (schemeOf(url)) return url;
  const trimmed = url.trim();
  try {
    return new URL(percentEncodePath(BARE_HOST.test(trimmed) ? `//${trimmed}` : trimmed), siteAddress).href;
  } catch {
    return url;
  }
}

/** `URL` would leave a lone percent sign as it is, and drop tabs and line breaks. */
function percentEncodePath(relative: string): string {
  const host = /^\/\/[^/?#]*/.exec(relative)?.[0] ?? "";
  return host + percentEncode(relative.slice(host.length));
}

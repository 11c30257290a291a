import { sampleMediaPath } from "./sample-media";
import { isAllowedUrl, webUrl } from "./allowed-url";

export interface UrlRules {
  allowedHosts: readonly string[];
  /** What relative URLs are resolved against, once it is known. */
  siteAddress: string | null;
  /** Whether the viewer may allow a host, and so is offered to. */
  mayAllow: boolean;
  /** For each uploaded URL whose picture the saved site holds, its address there. */
  savedPictures?: Readonly<Record<string, string>>;
}

export type MediaSource =
  { src: string } | { refused: "host"; host: string } | { refused: "missing" | "relative" | "scheme" };

export const EMBEDDED = /^data:(image|font|application\/(x-)?font)[/-]/i;

/** Only a stand-in, with which to tell a relative URL from one that is no web address at all. */
const ANY_BASE = "https://relative.invalid/";

/** Where the console serves the files of the saved site. */
export const SAVED_FILES = "/api/v1/legacy-site/file";

export function savedFilePath(url: string, as?: "css"): string {
  // The browser needs the fragment, which picks one drawing from a file of icons.
  const [address = "", fragment] = url.split("#");
  const query = new URLSearchParams({ url: address, ...(as && { as }) });
  return `${SAVED_FILES}?${query}${fragment ? `#${fragment}` : ""}`;
}

function absolute(url: string, { siteAddress }: UrlRules): URL | null {
  return webUrl(url.startsWith("//") ? `https:${url}` : url, siteAddress);
}

/** What the preview may load for an uploaded URL, or why it loads nothing. */
export function mediaSource(uploaded: string, rules: UrlRules): MediaSource {
  const url = uploaded.trim();
  if (url === "") return { refused: "missing" };
  if (EMBEDDED.test(url)) return { src: url };
  const saved = rules.savedPictures && Object.hasOwn(rules.savedPictures, url) && rules.savedPictures[url];
  if (saved) return { src: savedFilePath(saved) };
  const parsed = absolute(url, rules);
  if (!parsed) return { refused: webUrl(url, ANY_BASE) ? "relative" : "scheme" };
  const local = sampleMediaPath(parsed.href);
  if (local) return { src: local };
  if (isAllowedUrl(parsed.href, rules.allowedHosts)) return { src: parsed.href };
  return { refused: "host", host: parsed.host };
}

/** Where a link may lead. A relative one has no `href` until the legacy site's address is known. */
export function linkTarget(uploaded: string, rules: UrlRules): { href?: string; unsafe?: true } {
  const url = uploaded.trim();
  if (url.startsWith("#") || /^(mailto|tel|ftp):/i.test(url)) return { href: url };
  const parsed = absolute(url, rules);
  if (parsed) return { href: sampleMediaPath(parsed.href) ?? parsed.href };
  return webUrl(url, ANY_BASE) ? {} : { unsafe: true };
}

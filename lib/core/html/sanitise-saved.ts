import { webUrl } from "./allowed-url";
import { NOTHING, rewriteCss } from "./sanitise-css";
import { EMBEDDED, savedFilePath, SAVED_FILES } from "./sanitise-url";
import { sampleMediaPath } from "./sample-media";

/**
 * What a saved page or stylesheet may load in place of an address: the file of the saved copy, whichever host
 * it was on. Allowed hosts make no difference here, so a saved page never makes an outside request.
 */
export function savedSource(written: string, base: string, as?: "css"): string {
  const url = written.trim();
  if (!as && (url.startsWith("#") || EMBEDDED.test(url))) return url;
  const parsed = url === "" ? null : webUrl(url, base);
  if (!parsed) return NOTHING;
  return (!as && sampleMediaPath(parsed.href)) || savedFilePath(parsed.href, as);
}

/** The address that `savedSource` was given, or `null` for any other path. */
export function savedUrlOf(path: string): string | null {
  return path.startsWith(`${SAVED_FILES}?`)
    ? new URL(path, "https://console.invalid").searchParams.get("url")
    : null;
}

/** A saved stylesheet or `style` attribute in which every `url()` and `@import` leads to the saved copy. */
export const savedCss = (source: string, base: string): string =>
  rewriteCss(source, (url, imported) => savedSource(url, base, imported ? "css" : undefined));

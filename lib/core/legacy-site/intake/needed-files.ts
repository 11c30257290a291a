import { decodeHTMLAttribute } from "entities";
import { webUrl } from "@/lib/core/html/allowed-url";
import { decodePage } from "@/lib/core/legacy-site/pages/decode-page";
import { isImage, sourcesOf } from "@/lib/core/legacy-site/pages/media";
import { baseOf, outlineOf } from "@/lib/core/legacy-site/pages/outline";
import type { SiteFile } from "./site-file";

const MOST_PER_FILE = 500;
const IN_CSS = /url\(\s*["']?([^"'()\s]{1,2000})["']?\s*\)|@import\s+["']([^"']{1,2000})["']/gi;

const inCss = (css: string): string[] =>
  [...css.matchAll(IN_CSS)].map(([, url, imported]) => url ?? imported ?? "");

/** The stylesheets, fonts and pictures that a page or stylesheet needs. Never scripts, frames or other pages. */
export function neededFiles(file: SiteFile): string[] {
  if (!("bytes" in file) || (file.kind === "file" && !file.contentType.startsWith("text/css"))) return [];
  const text = decodePage(file.bytes, file.contentType);
  let [base, written] = [file.url, inCss(text)];
  if (file.kind === "page") {
    const page = outlineOf(text);
    const styles = [...text.matchAll(/<style\b[^<>]*>([^<]*)/gi)].map(([, css = ""]) => css);
    base = baseOf(page, file.url);
    written = [
      ...page.elements.flatMap(
        ({ tag, attributes: { rel = "", href } }) =>
          (tag === "link" && /stylesheet/i.test(rel) && href) || [],
      ),
      ...page.elements.filter(isImage).flatMap((image) => sourcesOf(image).slice(0, 1)),
      ...[
        ...styles,
        ...page.elements.map(({ attributes }) => decodeHTMLAttribute(attributes.style ?? "")),
      ].flatMap(inCss),
    ];
  }
  const urls = written
    .filter((each) => !each.startsWith("#"))
    .flatMap((each) => webUrl(each, base)?.href ?? []);
  return [...new Set(urls)].slice(0, MOST_PER_FILE);
}

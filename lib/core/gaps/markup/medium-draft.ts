import { createHash } from "node:crypto";
import { escapeAttribute, escapeText } from "entities/escape";
import type { JsonObject } from "@/lib/core/format/json";
import { encodeUrl, lacksOnlyScheme, resolveUrl, schemeOf, urlFault } from "@/lib/core/format/urls";
import { webUrl } from "@/lib/core/html/allowed-url";
import { names } from "@/lib/core/html/elements";
import { attributeOf, enclosing, type HtmlElement } from "@/lib/core/html/inventory";
import { plainText } from "@/lib/core/html/plain-text";
import type { MapTarget } from "@/lib/core/model/resolutions";

export const IMAGE_BLOCK: MapTarget = { to: "image-block", label: "an image block" };
export const INFOGRAPHIC: MapTarget = { to: "infographic", label: "an infographic" };

/** A medium to be made from markup. Its caption may still grow as the markup around it is read. */
export interface MediumDraft {
  type: "image" | "infographic";
  source: { url: string; migrate: true } | { html: string };
  /** HTML. */
  title: string;
  caption: string;
  /** A link that wrapped only the image, which a medium cannot have, and so ends its caption. */
  link: string;
  width?: number;
  height?: number;
}

const LINK = names("a");
const text = (element: HtmlElement, name: string): string => attributeOf(element, name)?.trim() ?? "";

function pixels(element: HtmlElement, name: "width" | "height"): number | undefined {
  const styled = new RegExp(`(?:^|;)\\s*${name}\\s*:\\s*(\\d{1,5})px`, "i").exec(text(element, "style"));
  return Number((styled ?? /^(\d{1,5})(?:px)?$/.exec(text(element, name)))?.[1]) || undefined;
}

const sizeOf = (element: HtmlElement) => ({
  width: pixels(element, "width"),
  height: pixels(element, "height"),
});

function absolute(address: string, siteAddress: string | null): string | null {
  const base = siteAddress ?? (lacksOnlyScheme(address) ? "https://any.invalid" : null);
  const url = encodeUrl(base ? resolveUrl(address, base) : address);
  return urlFault(url) ? null : url;
}

/** Remembered, because one link may wrap thousands of images. */
const wordless = new WeakMap<HtmlElement, boolean>();

function isWordless(html: string, link: HtmlElement): boolean {
  const known = wordless.get(link) ?? !plainText(html.slice(link.innerStart, link.innerEnd));
  wordless.set(link, known);
  return known;
}

/** The draft, or why there can be none. */
export function imageDraft(
  html: string,
  image: HtmlElement,
  siteAddress: string | null,
): MediumDraft | string {
  // Lazy loaders put a blank picture in `src`.
  const address = text(image, "data-src") || text(image, "src");
  if (!address) return "The image has no address. Remove it from the text.";
  const shown = absolute(address, siteAddress);
  if (!shown && schemeOf(address)) {
    return "The image’s address is not a web address, and a medium needs one. Put the picture on a server and correct the address, or remove the image.";
  }
  if (!shown) {
    return "The image’s address is relative, and a medium needs a full one. Apply the fix for relative links, or set the legacy site’s address in the settings.";
  }
  const anchor = enclosing(image, LINK);
  const href = anchor && isWordless(html, anchor) ? text(anchor, "href") : "";
  const target = href && absolute(href, siteAddress);
  // WordPress shows a reduced copy, `name-300x200.jpg`, and links it to the original.
  const original = target === shown || target === shown.replace(/-\d+x\d+(?=\.\w+$)/, "") ? target : null;
  const [alt, tip] = [text(image, "alt"), text(image, "title")];
  return {
    type: "image",
    source: { url: original ?? shown, migrate: true },
    title: escapeText(alt || tip),
    caption: alt && tip !== alt ? escapeText(tip) : "",
    link: anchor && href && !original ? linkTo(target || href, text(anchor, "title")) : "",
    ...sizeOf(image),
  };
}

function linkTo(href: string, title: string): string {
  const url = webUrl(href, "https://relative.invalid");
  if (!url && !/^(mailto|tel|ftp):/i.test(href)) return "";
  return `<a href="${escapeAttribute(href)}">${escapeText(title || webUrl(href)?.hostname || href)}</a>`;
}

export function infographicDraft(html: string, element: HtmlElement): MediumDraft {
  const title = escapeText(text(element, "title"));
  return { type: "infographic", source: { html }, title, caption: "", link: "", ...sizeOf(element) };
}

/** The id comes from the content, so the same picture in two articles, or in two runs, is one medium. */
export function finishDraft(draft: MediumDraft): { medium: JsonObject; block: JsonObject } {
  const { type, title, source, width, height } = draft;
  const description = [draft.caption, draft.link].filter(Boolean).join(" ");
  const fields = { ...(title && { title }), ...(description && { description }), ...source };
  const id = `galley-${createHash("sha256").update(JSON.stringify(fields)).digest("hex").slice(0, 20)}`;
  return {
    medium: { type, id, ...fields },
    block: { type: "media", media: { type, id, ...(width && { width }), ...(height && { height }) } },
  };
}

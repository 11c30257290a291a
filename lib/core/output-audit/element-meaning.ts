import type { DefaultTreeAdapterTypes } from "parse5";

export type Element = DefaultTreeAdapterTypes.Element;

const names = (list: string): Set<string> => new Set(list.split(" "));

/** These do not part the words around them. */
export const INLINE = names(
  "a abbr acronym b bdi bdo big blink cite code data del dfn em font i ins kbd mark nobr q s samp small span strike strong sub sup time tt u var wbr",
);
export const PLAYERS = names("iframe embed object video audio applet");
/** What is inside these is shown to some readers only, or is no part of the article's text. */
export const UNCERTAIN = names(
  "noscript noembed noframes select textarea button svg math canvas rp title xml",
);
export const SEEN_WITHOUT_WORDS = names("hr svg math canvas input select textarea button script");
const UNSEEN = names("script style template");
const STRUCK = names("s strike del");

export const attribute = ({ attrs }: Element, name: string): string | undefined =>
  attrs.find((each) => each.name === name)?.value;

function size(element: Element, side: "width" | "height"): number {
  const styled = new RegExp(`(?:^|[;\\s])${side}\\s*:\\s*([\\d.]+)(?:px|\\s*(?:;|$))`, "i");
  const written = styled.exec(attribute(element, "style") ?? "")?.[1] ?? attribute(element, side) ?? "";
  return written.includes("%") ? NaN : parseFloat(written);
}

export function isHidden(element: Element): boolean {
  if (UNSEEN.has(element.tagName) || attribute(element, "hidden") !== undefined) return true;
  return /(?:^|[;\s])(?:display\s*:\s*none|visibility\s*:\s*hidden)/i.test(attribute(element, "style") ?? "");
}

/** Sites hide text in other ways too, which cannot be told for certain without their stylesheets. */
export function mayBeHidden(element: Element): boolean {
  const style =
    /(?:left|top|indent)\s*:\s*-\d{3}|(?:font-size|opacity|height)\s*:\s*0(?![.\d])|clip\s*:\s*rect|mso-(?:hide|list\s*:\s*ignore)/i;
  const name =
    /screen-reader|sr-only|visually-?hidden|element-invisible|(?:^|\s)(?:hidden|hide|d-none|invisible)(?:\s|$)/i;
  return style.test(attribute(element, "style") ?? "") || name.test(attribute(element, "class") ?? "");
}

export const isStruck = (element: Element): boolean =>
  STRUCK.has(element.tagName) || /line-through/i.test(attribute(element, "style") ?? "");

export const isCaption = (element: Element): boolean =>
  element.tagName === "figcaption" ||
  /caption(?:-text|-dd)?(?:\s|$)|credit/i.test(attribute(element, "class") ?? "");

/** Lazy loaders keep the real address in attributes of many names, so every value that looks like one counts. */
export function addressesOf({ attrs }: Element): string[] {
  return attrs.flatMap(({ name, value }) => {
    if (name.endsWith("srcset")) return value.split(/,\s+|\s+[\d.]+[wx],?/).filter((piece) => piece.trim());
    const named = /^(?:src|href|data|code)$/.test(name);
    const likely =
      /^(?:data-|value|flashvars|lowsrc|file|original)/.test(name) && /[/=]|\.\w{3,4}$/.test(value);
    return value.trim() && (named || likely) ? [value] : [];
  });
}

const ORNAMENT_NAME =
  /smil(?:e|ey|ie)|emoji|emot|spacer|clear|blank|pixel|pix\b|shim|trans|bullet|arrow|dot|icon|1x1|count|track|stat|beacon|button|badge|rule|line|divider|feed|share|trigger|ball|btn|nav|menu|\b(?:home|back|next|prev|top|new)[^/]*\.gif/i;

/** Whether a picture could be a spacer, a bullet, a counter or a smiley, and not something to look at. */
export function mayBeOrnament(image: Element): boolean {
  const sides = [size(image, "width"), size(image, "height")].filter((side) => !Number.isNaN(side));
  if (sides.some((side) => side <= 10) || (sides.length > 0 && sides.every((side) => side <= 40)))
    return true;
  const addresses = addressesOf(image);
  const photograph = sides.length === 2 && sides.every((side) => side > 60);
  return (
    /smil|emoji|icon|bullet|latex/i.test(attribute(image, "class") ?? "") ||
    addresses.every((address) => ORNAMENT_NAME.test(address) && (!photograph || /\.gif\b/i.test(address)))
  );
}

export const isTiny = (element: Element): boolean =>
  size(element, "width") <= 2 || size(element, "height") <= 2;

/** A script that draws one particular thing has that thing's id in its address. */
export const drawsSomething = (script: Element): boolean =>
  /\/[\da-f]{5,}(?:\.js|$)/i.test(attribute(script, "src") ?? "");

export const embeddedAddress = (element: Element): string | undefined =>
  /^(?:div|span|blockquote)$/.test(element.tagName)
    ? ["data-href", "data-url", "data-instgrm-permalink"]
        .map((name) => attribute(element, name))
        .find(
          (value) =>
            /^https?:/.test(value ?? "") &&
            /fb-(?:post|video)|embed|instagram/.test(attribute(element, "class") ?? ""),
        )
    : undefined;

/** WordPress links a picture to a page that shows only that picture. The link offers nothing more. */
export const leadsToOwnPage = (link: Element): boolean =>
  /attachment|wp-att-/.test(`${attribute(link, "rel")} ${attribute(link, "href")}`);

import { escapeAttribute } from "entities/escape";
import type { Span } from "@/lib/core/format/span";
import { TABLE_PARTS, UNSEEN } from "@/lib/core/html/elements";
import { attributeOf, enclosing, inventory, type HtmlElement } from "@/lib/core/html/inventory";
import { showsSomething } from "./cut-markup";
import { editText } from "./edit-text";

/** The pictures that stand inside a paragraph's markup, in order. */
export const picturesIn = (html: string): HtmlElement[] =>
  inventory(html).elements.filter((element) => element.name === "img" && !enclosing(element, UNSEEN));

const holdsCaption = (element: HtmlElement): boolean =>
  element.name === "figure" || /\bwp-caption\b/.test(attributeOf(element, "class") ?? "");

/** A picture with its link, its caption and whatever else is there only for its sake. */
function extentOf(html: string, picture: HtmlElement): Span {
  const others = picturesIn(html).filter(({ start }) => start !== picture.start);
  const isAlone = ({ start, end }: Span): boolean =>
    !others.some((other) => start <= other.start && other.start < end);
  let extent: Span = picture;
  for (let around = picture.parent; around && !TABLE_PARTS.has(around.name); around = around.parent) {
    const rest = html.slice(around.innerStart, extent.start) + html.slice(extent.end, around.innerEnd);
    if (!isAlone(around) || (showsSomething(rest) && !holdsCaption(around))) break;
    extent = around;
  }
  const start = html.lastIndexOf("[caption", extent.start);
  const code = { start, end: html.indexOf("[/caption]", start) + "[/caption]".length };
  const wraps =
    start >= 0 && code.end >= extent.end && /^\[caption[^\]]*\]\s*$/.test(html.slice(start, extent.start));
  return wraps && isAlone(code) ? code : extent;
}

export function withoutPicture(html: string, picture: HtmlElement): string {
  const { start, end } = extentOf(html, picture);
  return (html.slice(0, start) + html.slice(end)).trim();
}

const IMAGE_FILE = /\.(jpe?g|png|gif|webp|avif|svg)(\?|#|$)/i;

/** Another file in the same place. The old one's sizes, description and link to its large version would be wrong. */
export function withPicture(html: string, picture: HtmlElement, url: string): string {
  const kept = picture.attributes
    .filter(({ name }) => name === "class" || name === "align")
    .map(({ start, end }) => ` ${html.slice(start, end)}`);
  const address = escapeAttribute(url);
  const { parent } = picture;
  const link = parent?.name === "a" && parent.attributes.find(({ name }) => name === "href");
  const replaced = parent?.name === "picture" ? parent : picture;
  return editText(html, [
    { start: replaced.start, end: replaced.end, text: `<img src="${address}"${kept.join("")}>` },
    ...(link && IMAGE_FILE.test(link.value) ? [{ ...link, text: `href="${address}"` }] : []),
  ]);
}

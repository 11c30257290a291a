import { decodeHTML } from "entities/decode";
import type { Span } from "@/lib/core/format/span";
import { names, UNSEEN } from "@/lib/core/html/elements";
import { attributeOf, enclosing, type HtmlElement, type Inventory } from "@/lib/core/html/inventory";

/** An HTML string and what it holds. */
export interface Parsed {
  html: string;
  inventory: Inventory;
}

/** One character or entity that leaves no mark on the page. */
export const BLANK_CHARACTER = String.raw`(?:[\s\u200b]|&(?:nbsp|ensp|emsp|thinsp|#160|#xa0|#8203|#x200b|#65279|#1[03]|#32);)`;
const BLANK = new RegExp(`^${BLANK_CHARACTER}*$`, "i");

export const isBlank = (written: string): boolean => BLANK.test(written);

/** Elements that show something although they hold no text. */
export const SHOWN_WITHOUT_TEXT = names("img image iframe object embed applet video audio svg math canvas");

/** The position of the first item that starts at or after `offset`. */
export function firstFrom(items: readonly Span[], offset: number): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((items[middle]?.start ?? 0) < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

const inside = <T extends Span>(items: readonly T[], { innerStart, innerEnd }: HtmlElement): T[] =>
  items.slice(firstFrom(items, innerStart), firstFrom(items, innerEnd));

export const elementsIn = (element: HtmlElement, { inventory }: Parsed): HtmlElement[] =>
  inside(inventory.elements, element);

/** The words that readers see in an element, on one line. */
export function textIn(element: HtmlElement, { html, inventory }: Parsed): string {
  const seen = inside(inventory.texts, element).filter((text) => !enclosing(text, UNSEEN));
  return decodeHTML(seen.map(({ start, end }) => html.slice(start, end)).join(""))
    .replace(/[\s\u200b]+/g, " ")
    .trim();
}

/** Stops at the first word, so it is quick for most elements. */
export function hasWords(
  { innerStart, innerEnd }: HtmlElement,
  { html, inventory: { texts } }: Parsed,
): boolean {
  for (let at = firstFrom(texts, innerStart); ; at++) {
    const text = texts[at];
    if (!text || text.start >= innerEnd) return false;
    if (!isBlank(html.slice(text.start, text.end)) && !enclosing(text, UNSEEN)) return true;
  }
}

export const showsSomething = (element: HtmlElement, parsed: Parsed): boolean =>
  hasWords(element, parsed) || elementsIn(element, parsed).some(({ name }) => SHOWN_WITHOUT_TEXT.has(name));

/** An attribute's value without the spaces around it. Empty if the element lacks it. */
export const valueOf = (element: HtmlElement, name: string): string =>
  attributeOf(element, name)?.trim() ?? "";

/** The first of these attributes that has a value. */
export const firstValueOf = (element: HtmlElement, list: Iterable<string>): string =>
  [...list].map((name) => valueOf(element, name)).find(Boolean) ?? "";

/** The declarations of an inline style, in lower case. The last one of a name counts. */
export function declarations(style: string): Map<string, string> {
  const found = new Map<string, string>();
  for (const declaration of style.toLowerCase().split(";")) {
    const [name = "", ...value] = declaration.split(":");
    found.set(name.trim(), value.join(":").replace("!important", "").trim());
  }
  return found;
}

/** A width or height in pixels. A percentage is none. */
export function pixels(element: HtmlElement, name: "width" | "height"): number | undefined {
  const styled = /^(\d{1,5})(?:\.\d+)?px$|^0$/.exec(declarations(valueOf(element, "style")).get(name) ?? "");
  const size = styled ?? /^(\d{1,5})(?:\.\d+)?(?:px;?)?$/.exec(valueOf(element, name));
  return size ? Number(size[1] ?? 0) : undefined;
}

const LINE_EDGE = String.raw`\n|<\/?(?:br|p|div|center|figure|figcaption|td|section|hr|table|h\d|ul|ol|blockquote)\b[^<>]*>`;
const IGNORED = String.raw`(?:${BLANK_CHARACTER}|<\/?(?:span|font|b|strong|i|em|u|small)\b[^<>]*>|<!--[^<>]*-->|\[\/?[a-z]+_\w+[^[\]]*\])`;
const STARTS_LINE = new RegExp(`(?<=(?:^|${LINE_EDGE})${IGNORED}{0,30})`, "iy");
const ENDS_LINE = new RegExp(`${IGNORED}{0,30}(?:$|${LINE_EDGE})`, "iy");

/** Whether nothing else stands on the same line. */
export function standsAlone({ start, end }: Span, html: string): boolean {
  [STARTS_LINE.lastIndex, ENDS_LINE.lastIndex] = [start, end];
  return ENDS_LINE.test(html) && STARTS_LINE.test(html);
}

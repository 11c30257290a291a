import { names, VOID } from "@/lib/core/html/elements";
import { inventory, type HtmlElement } from "@/lib/core/html/inventory";
import { isHtmlTag } from "./html-tags";

const OPENING = /&(?:lt|#0*60|#x0*3c);/i;
const ESCAPE =
  /&(?:(lt|#0*60|#x0*3c)|(gt|#0*62|#x0*3e)|(quot|#0*34|#x0*22)|(apos|#0*39|#x0*27)|amp|#0*38);/gi;
/** Tags that an exporter may have put around or between the escaped ones. */
const PARAGRAPH_OR_BREAK = /<\/?(?:p|br)\s*\/?>/gi;
/** An article shows these as examples, and is not made of them. */
const OF_A_PAGE = names("html head body title meta link base script style form input textarea select button");

/** A block's tag right against a sentence is in use, even where its other half is missing. */
const OPENS_BLOCK = /^<(?:p|div|h[1-6]|blockquote)(?: [^<>]*)?>[\p{Lu}\p{Lo}“"]/u;
const CLOSES_BLOCK = /\p{L}[.!?][”"]?<\/(?:p|div|blockquote)>$/u;

export interface EscapedMarkup {
  /** Nothing stands outside the tags. */
  whole: boolean;
}

function decodedOnce(html: string): string {
  const bare = html.replace(/^\s*<p>(?=\s*&)([^<]*)<\/p>\s*$/i, "$1");
  return bare.replace(ESCAPE, (_, lt, gt, quot, apos) =>
    lt ? "<" : gt ? ">" : quot ? '"' : apos ? "'" : "&",
  );
}

/** Tags that were escaped although they are used, not mentioned: they pair up, and hold their words closely. */
export function findEscapedMarkup(html: string): EscapedMarkup | null {
  if (!OPENING.test(html) || /<[a-z]/i.test(html.replace(PARAGRAPH_OR_BREAK, ""))) return null;
  const text = decodedOnce(html.replace(PARAGRAPH_OR_BREAK, " ")).trim();
  const { elements, problems, texts } = inventory(text);
  if (elements.some(({ name }) => !isHtmlTag(name) || OF_A_PAGE.has(name))) return null;
  if (OPENS_BLOCK.test(text) || CLOSES_BLOCK.test(text.slice(-40))) return { whole: true };
  if (problems.length > 0) return null;

  const whole = texts.every(({ parent, start, end }) => parent || !text.slice(start, end).trim());
  const isUsed = ({ name, attributes, start, end, innerStart, innerEnd }: HtmlElement): boolean => {
    if (VOID.has(name)) return attributes.length > 0 || /[^\s(“"']/.test(text.charAt(start - 1));
    const inner = text.slice(innerStart, innerEnd);
    if (innerEnd === end) return false;
    return attributes.length > 0 || (/[\p{L}\p{N}]/u.test(inner) && !/^[ ,]\s?\p{Ll}.* $/su.test(inner));
  };
  const areAllUsed = whole || elements.every((element) => VOID.has(element.name) || isUsed(element));
  return areAllUsed && elements.some(isUsed) ? { whole } : null;
}

/** Takes off one layer of escaping, where that makes real markup. */
export const unescapeMarkup = (html: string): string => (findEscapedMarkup(html) ? decodedOnce(html) : html);

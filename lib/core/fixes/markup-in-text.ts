import { decodeHTMLStrict } from "entities/decode";
import { separatesWords } from "@/lib/core/html/elements";
import { untilSettled } from "./edit-text";
import { isHtmlTag } from "./html-tags";

/** Attributes must have values, so that “a <b and c> d” is no tag. */
const TAG = /<\/?([a-z][a-z\d:]*)(?:\s[^<>=]*=[^<>]*|\s*\/?)>|<!--[^<>]*-->/gi;
const CODE = /<(script|style)\b[^<>]*>[^<]*<\/\1>/gi;

const hasTags = (text: string): boolean =>
  text.includes("<") && [...text.matchAll(TAG)].some(([, name]) => name === undefined || isHtmlTag(name));

/** What a plain-text value holds that belongs in HTML. An ampersand by itself, as in AT&T, is no entity. */
export function markupIn(text: string): "tags" | "entities" | null {
  if (hasTags(text)) return "tags";
  return text.includes("&") && decodeHTMLStrict(text) !== text ? "entities" : null;
}

function stripOnce(text: string): string {
  if (!hasTags(text)) return decodeHTMLStrict(text).replace(/^\xa0+|\xa0+$/g, "");
  return text
    .replace(CODE, "")
    .replace(TAG, (tag, name?: string) => {
      if (name === undefined) return "";
      if (!isHtmlTag(name)) return tag;
      return separatesWords(name.toLowerCase()) ? " " : "";
    })
    .replace(/ {2,}/g, " ")
    .trim();
}

export const stripMarkup = (text: string): string =>
  untilSettled(text, (current) => (markupIn(current) ? stripOnce(current) : current));

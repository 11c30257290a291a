import { inventory } from "@/lib/core/html/inventory";
import { editText, untilSettled, type TextEdit } from "./edit-text";
import { VERBATIM } from "./prose";

/** An escaped marker counts only at the very start or end. Elsewhere it is the subject of the text. */
const MARKER = /<!(?:--)?\[CDATA\[|\]\](?:--)?>|^\s*&lt;!\[CDATA\[(?=.*\]\]&gt;\s*$)|\]\]&gt;(?=\s*$)/gs;

export function findCdata(html: string): TextEdit[] {
  if (!html.includes("]]") && !html.includes("[CDATA[")) return [];
  const code = inventory(html).elements.filter(({ name }) => VERBATIM.has(name));
  const markers = [...html.matchAll(MARKER)]
    .map(({ 0: marker, index: start }) => ({ start, end: start + marker.length, text: "" }))
    .filter((marker) => !code.some(({ start, end }) => start <= marker.start && marker.start < end));
  const [first] = markers;
  if (!first || html.slice(first.start, first.end).includes("CDATA")) return markers;
  // An end without a start is left over only at the end of a text that does not mention the start.
  return html.includes("CDATA") || html.slice(first.end).trim() ? [] : markers;
}

export const stripCdata = (html: string): string =>
  untilSettled(html, (text) => editText(text, findCdata(text)));

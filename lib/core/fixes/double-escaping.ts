import { decodeHTMLStrict } from "entities/decode";
import type { Span } from "@/lib/core/format/span";
import { inventory, type Inventory } from "@/lib/core/html/inventory";
import { editText, type TextEdit } from "./edit-text";

const ESCAPED_AGAIN = /&(?:amp|#0*38|#x0*26);((?:amp;|#0*38;|#x0*26;)*)(#\d+;|#x[\da-f]+;|[a-z][a-z\d]+;)?/gi;
/** Where an article about HTML shows an entity on purpose. */
const VERBATIM = new Set(["code", "pre", "tt", "kbd", "samp", "textarea", "script", "style"]);

/** Other attributes, and any with a tag in it, carry pieces of HTML, whose own entities are rightly escaped again. */
const SHOWN_OR_FOLLOWED = new Set(["href", "src", "title", "alt"]);

const isEntity = (name: string): boolean => decodeHTMLStrict(`&${name}`) !== `&${name}`;

/** Each entity whose ampersand was escaped again, with what it should be. */
export function findDoubleEscapes(html: string, { elements }: Inventory): TextEdit[] {
  if (!html.includes("&")) return [];
  const edits: TextEdit[] = [];
  for (const { 0: whole, 1: repeats, 2: name = "", index: start } of html.matchAll(ESCAPED_AGAIN)) {
    const end = start + whole.length;
    if (name && isEntity(name)) edits.push({ start, end, text: `&${name}` });
    else if (repeats) edits.push({ start, end, text: `&amp;${name}` });
  }
  if (edits.length === 0) return edits;
  const meant = elements.flatMap(({ name, attributes, innerStart, innerEnd }): Span[] => [
    ...attributes.filter(
      (attribute) => !SHOWN_OR_FOLLOWED.has(attribute.name) || attribute.value.includes("<"),
    ),
    ...(VERBATIM.has(name) ? [{ start: innerStart, end: innerEnd }] : []),
  ]);
  return edits.filter(({ start }) => !meant.some((span) => span.start <= start && start < span.end));
}

export const unescapeOnce = (html: string): string =>
  editText(html, findDoubleEscapes(html, inventory(html)));

import { decodeHTML } from "entities/decode";
import { escapeText } from "entities/escape";
import { names, separatesWords, TABLE_PARTS, UNSEEN } from "@/lib/core/html/elements";
import {
  enclosing,
  inventory,
  type HtmlElement,
  type HtmlText,
  type Inventory,
} from "@/lib/core/html/inventory";
import { editText, type TextEdit } from "./edit-text";

/** Stands in `Words.text` where a tag ends a line. It is white space, and no article uses it. */
export const LINE_END = "\u2029";

/** Elements that show something without any words. */
export const SHOWN = names("img iframe embed object video audio svg canvas script input hr");

/** The words of a piece of markup, with the way back to where each stands. */
export interface Words {
  /** Entities are decoded, and white space is as it was written. */
  text: string;
  nodes: { at: number; text: string; source: HtmlText }[];
  inventory: Inventory;
}

export function wordsOf(html: string, held: Inventory = inventory(html)): Words {
  const breaks = held.elements
    .flatMap(({ name, start, end }) => (separatesWords(name) || SHOWN.has(name) ? [start, end] : []))
    .sort((a, b) => a - b);
  const words: Words = { text: "", nodes: [], inventory: held };
  let next = 0;
  for (const source of held.texts) {
    if (enclosing(source, UNSEEN)) continue;
    const from = next;
    while ((breaks[next] ?? Infinity) <= source.start) next++;
    if (next > from) words.text += LINE_END;
    const written = html.slice(source.start, source.end);
    const text = written.includes("&") ? decodeHTML(written) : written;
    words.nodes.push({ at: words.text.length, text, source });
    words.text += text;
  }
  return words;
}

/** The outermost elements that held words, and hold nothing once `texts` are in place. */
function emptied(
  { nodes, inventory: { elements, problems } }: Words,
  texts: Map<HtmlText, string>,
): HtmlElement[] {
  // In broken markup an element's extent is a guess, so none is taken out.
  if (problems.length > 0) return [];
  const alive = new Set<HtmlElement>();
  const keep = (element: HtmlElement | null): void => {
    for (let at = element; at && !alive.has(at); at = at.parent) alive.add(at);
  };
  for (const { source, text } of nodes) if ((texts.get(source) ?? text).trim()) keep(source.parent);
  for (const element of elements) {
    const isTarget =
      element.name === "a" && element.attributes.some(({ name }) => name === "name" || name === "id");
    if (SHOWN.has(element.name) || TABLE_PARTS.has(element.name) || isTarget) keep(element);
  }
  const empty = new Set<HtmlElement>();
  for (const { parent } of texts.keys()) {
    let outermost: HtmlElement | undefined;
    for (let at = parent; at && !alive.has(at); at = at.parent) outermost = at;
    if (outermost) empty.add(outermost);
  }
  return [...empty];
}

/**
 * Changes words and never a tag. `edits` are ascending places in `words.text`. Where one spans several elements,
 * its text goes into the first. An element that is left with nothing to show is taken out.
 */
export function editWords(html: string, words: Words, edits: readonly TextEdit[]): string {
  const texts = new Map<HtmlText, string>();
  const placed = new Set<TextEdit>();
  let first = 0;
  for (const { at, text, source } of words.nodes) {
    while ((edits[first]?.end ?? Infinity) <= at) first++;
    const own: TextEdit[] = [];
    for (
      let index = first, edit = edits[index];
      edit && edit.start < at + text.length;
      edit = edits[++index]
    ) {
      own.push({
        start: Math.max(0, edit.start - at),
        end: edit.end - at,
        text: placed.has(edit) ? "" : edit.text,
      });
      placed.add(edit);
    }
    if (own.length > 0) texts.set(source, editText(text, own));
  }
  const empty = emptied(words, texts);
  const isGone = ({ start }: HtmlText): boolean =>
    empty.some((element) => element.start <= start && start < element.end);
  return editText(html, [
    ...empty.map(({ name, start, end }) => {
      const spaced = words.nodes.some(
        ({ source, text }) =>
          start <= source.start && source.start < end && (texts.get(source) ?? text) !== "",
      );
      return { start, end, text: spaced && !separatesWords(name) ? " " : "" };
    }),
    ...[...texts].flatMap(([source, text]) =>
      isGone(source) ? [] : [{ start: source.start, end: source.end, text: escapeText(text) }],
    ),
  ]);
}

/** A pattern that finds these words, with any white space between them. */
export const wordsPattern = (text: string): string =>
  text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&").replace(/\s+/g, "\\s+");

/** Takes out a passage wherever it fills a line or ends the text. The same words inside a sentence stay. */
export function removeWords(html: string, passage: string): string {
  const words = wordsOf(html);
  const { text } = words;
  const edits: TextEdit[] = [];
  for (const { 0: match, index: start } of text.matchAll(new RegExp(wordsPattern(passage), "g"))) {
    const end = start + match.length;
    const kept = text.slice(0, start).trimEnd().length;
    const rest = text.slice(end);
    const startsLine = kept === 0 || /[\n\u2029]/.test(text.slice(kept, start));
    if (rest.trim() === "")
      edits.push({ start: Math.max(kept, edits.at(-1)?.end ?? 0), end: text.length, text: "" });
    else if (startsLine && /^[^\S\n\u2029]*[\n\u2029]/.test(rest)) edits.push({ start, end, text: "" });
  }
  if (edits.length === 0) return html;
  // Line breaks that only set the passage apart would be left at an edge.
  return editWords(html, words, edits)
    .replace(/(?:<br ?\/?>\s{0,9}){1,9}((?:<\/\w+>\s{0,9}){0,9})$/i, "$1")
    .replace(/^(?:\s{0,9}<br ?\/?>){1,9}/i, "")
    .trim();
}

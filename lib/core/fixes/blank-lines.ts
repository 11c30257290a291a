import type { Span } from "@/lib/core/format/span";
import { BLOCK, names, UNSEEN } from "@/lib/core/html/elements";
import { inventory, type Inventory } from "@/lib/core/html/inventory";
import { plainText } from "@/lib/core/html/plain-text";
import { editText } from "./edit-text";

const BLANK_LINE = /\n[ \t\r\xa0]*\n|\r\r/;
const BLANK_LINES = /(?:\n[ \t\r\xa0]*\n|\r\r)\s*/g;
const SHORTCODE = /\[(\/?)([a-z][\w-]*)[^[\]]*\]|```/gi;
const SHOWN = names("img iframe object embed video audio svg");
/** A line that fills the width of an editor and stops in the middle of a sentence. */
const WRAPPED = /[^\n]{55}[^\n\r.!?:”"][ \r]*\n\s*\p{Ll}/u;

const covers = (spans: readonly Span[], at: number): boolean =>
  spans.some(({ start, end }) => start <= at && at < end);

/** Pairs of shortcodes and fenced code, which must stay in one piece. */
function pairsIn(html: string): Span[] {
  const open = new Map<string, number>();
  const pairs: Span[] = [];
  for (const { 0: marker, 1: slash, 2: name = "```", index } of html.matchAll(SHORTCODE)) {
    const start = open.get(name);
    if (start !== undefined && (slash || marker === name)) {
      pairs.push({ start, end: index });
      open.delete(name);
    } else if (!slash) open.set(name, index);
  }
  return pairs;
}

const showsSomething = (html: string): boolean =>
  plainText(html) !== "" || inventory(html).elements.some(({ name }) => SHOWN.has(name));

/** In the middle of a sentence, a blank line is only how the markup was laid out. */
const partsSentence = (before: string, after: string): boolean =>
  /[\p{L}\p{N},]$/u.test(plainText(before)) && /^(?!https?:)[\p{Ll},.;:)]/u.test(plainText(after));

/** The stretches at the top level that lie between block elements. */
function inlineRuns(html: string, { elements }: Inventory): Span[] {
  const runs: Span[] = [];
  let start = 0;
  for (const element of elements) {
    if (
      element.parent ||
      !(BLOCK.has(element.name) || (UNSEEN.has(element.name) && !SHOWN.has(element.name)))
    )
      continue;
    runs.push({ start, end: element.start });
    start = element.end;
  }
  return [...runs, { start, end: html.length }];
}

function paragraphsOf(html: string, run: Span, breaks: Span[]): string[] {
  const paragraphs: string[] = [];
  let from = run.start;
  const within = breaks.filter(({ start }) => run.start <= start && start < run.end);
  for (const [index, { start, end }] of within.entries()) {
    const before = html.slice(from, start).trim();
    const next = html.slice(end, within[index + 1]?.start ?? run.end);
    // Markup that has its own line breaks does not depend on the blank lines.
    if (/<br\s*\/?>$/i.test(before.slice(-8)) || /^<br\b/i.test(next)) continue;
    if (!showsSomething(before) || !showsSomething(next) || partsSentence(before, next)) continue;
    paragraphs.push(before);
    from = end;
  }
  return [...paragraphs, html.slice(from, run.end).trim()];
}

/** Each run of text that blank lines divide, with its paragraphs. */
export function findBlankLines(html: string, found: Inventory): (Span & { paragraphs: string[] })[] {
  if (!html.includes("\n") || !BLANK_LINE.test(html) || found.problems.length > 0 || found.tooDeep) return [];
  const pairs = pairsIn(html);
  const breaks = found.texts
    .filter(({ parent }) => !parent)
    .flatMap(({ start, end }) =>
      [...html.slice(start, end).matchAll(BLANK_LINES)].map(({ 0: blank, index }) => ({
        start: start + index,
        end: start + index + blank.length,
      })),
    )
    .filter(({ start }) => !covers(pairs, start));
  return inlineRuns(html, found)
    .map((run) => ({ ...run, paragraphs: paragraphsOf(html, run, breaks) }))
    .filter(({ paragraphs }) => paragraphs.length > 1);
}

/** A site that made paragraphs of blank lines also made a break of each single line end, as in a poem. */
function withLineBreaks(html: string): string {
  if (!html.includes("\n") || /<br\b/i.test(html) || WRAPPED.test(html) || BLANK_LINE.test(html)) return html;
  const pairs = pairsIn(html);
  const edits = inventory(html)
    .texts.filter(({ parent, start }) => !parent && !covers(pairs, start))
    .map(({ start, end }) => ({
      start,
      end,
      text: html
        .slice(start, end)
        .replace(/\r?\n/g, (lineEnd, at: number) => (covers(pairs, start + at) ? lineEnd : "<br>")),
    }));
  return editText(html, edits);
}

/** Puts each paragraph in a `p`. A change cannot add blocks, so they are parted when the document is written. */
export function markParagraphs(html: string): string {
  const edits = findBlankLines(html, inventory(html)).map(({ start, end, paragraphs }) => ({
    start,
    end,
    text: paragraphs.map((paragraph) => `<p>${withLineBreaks(paragraph)}</p>`).join(""),
  }));
  return editText(html, edits);
}

import type { Span } from "@/lib/core/format/span";
import { BLOCK, names, UNSEEN } from "@/lib/core/html/elements";
import { inventory, type HtmlText, type Inventory } from "@/lib/core/html/inventory";
import { plainText } from "@/lib/core/html/plain-text";
import { editText } from "./edit-text";
import { proseOf } from "./prose";

const BLANK_LINE = /\n[ \t\r\xa0]*\n|\r\r/;
const BLANK_LINES = /(?:\n[ \t\r\xa0]*\n|\r\r)\s*/g;
const SHORTCODE = /\[(\/?)([a-z][\w-]*)[^[\]]*\]|```/gi;
const SHOWN = names("img iframe object embed video audio svg");
const INLINE = "(?:a|b|i|u|em|strong|span|font)";
const ENDS_SENTENCE = new RegExp(`[.!?:"”»)。](?:\\s|</${INLINE}>)*$`);
const STARTS_SENTENCE = new RegExp(String.raw`^(?:<${INLINE}\b[^<>]*>)*[\p{Lu}\p{Lo}\d"“«]`, "u");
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

/** Beside a tag or before an indented line, a blank line may be only how the markup was laid out. */
const isLayout = (html: string, start: number, end: number): boolean =>
  /[< \t]/.test(html.charAt(end - 1) + html.charAt(end)) ||
  html
    .slice(Math.max(0, start - 4), start)
    .trimEnd()
    .endsWith(">");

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
  const within = breaks.filter(({ start }) => run.start <= start && start < run.end);
  let from = run.start;
  let lastShown = "";
  for (const [index, { start, end }] of within.entries()) {
    const before = html.slice(within[index - 1]?.end ?? run.start, start).trim();
    const next = html.slice(end, within[index + 1]?.start ?? run.end);
    if (showsSomething(before)) lastShown = before;
    // Markup that has its own line breaks does not depend on the blank lines.
    if (/<br\s*\/?>$/i.test(before.slice(-8)) || /^<br\b/i.test(next)) continue;
    if (!lastShown || !showsSomething(next) || (isLayout(html, start, end) && partsSentence(lastShown, next)))
      continue;
    paragraphs.push(html.slice(from, start).trim());
    from = end;
  }
  return [...paragraphs, html.slice(from, run.end).trim()];
}

function blankLinesIn(html: string, texts: readonly HtmlText[]): Span[] {
  const pairs = pairsIn(html);
  return texts
    .flatMap(({ start, end }) =>
      [...html.slice(start, end).matchAll(BLANK_LINES)].map(({ 0: blank, index }) => ({
        start: start + index,
        end: start + index + blank.length,
      })),
    )
    .filter(({ start }) => !covers(pairs, start));
}

const mayHaveSome = (html: string, { problems, tooDeep }: Inventory): boolean =>
  (html.includes("\n") || html.includes("\r")) && problems.length === 0 && !tooDeep && BLANK_LINE.test(html);

/** Each run of text at the top level that blank lines divide, with its paragraphs. */
function dividedRuns(html: string, found: Inventory): (Span & { paragraphs: string[] })[] {
  const breaks = blankLinesIn(
    html,
    found.texts.filter(({ parent }) => !parent),
  );
  return inlineRuns(html, found)
    .map((run) => ({ ...run, paragraphs: paragraphsOf(html, run, breaks) }))
    .filter(({ paragraphs }) => paragraphs.length > 1);
}

/** Blank lines between two sentences inside a quotation, a box or a stretch of italics. */
function innerBreaks(html: string, found: Inventory): Span[] {
  if (found.elements.some(({ name }) => name === "p" || name === "br")) return [];
  return blankLinesIn(
    html,
    proseOf(found).filter(({ parent }) => parent),
  ).filter(
    ({ start, end }) =>
      ENDS_SENTENCE.test(html.slice(Math.max(0, start - 60), start)) &&
      STARTS_SENTENCE.test(html.slice(end, end + 300)),
  );
}

/** Whether blank lines are all that divides some paragraphs. */
export const hasBlankLines = (html: string, found: Inventory): boolean =>
  mayHaveSome(html, found) && dividedRuns(html, found).length + innerBreaks(html, found).length > 0;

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
export function markParagraphs(source: string): string {
  const found = inventory(source);
  if (!mayHaveSome(source, found)) return source;
  const html = editText(
    source,
    innerBreaks(source, found).map((span) => ({ ...span, text: "<br><br>" })),
  );
  const edits = dividedRuns(html, inventory(html)).map(({ start, end, paragraphs }) => ({
    start,
    end,
    text: paragraphs.map((paragraph) => `<p>${withLineBreaks(paragraph)}</p>`).join(""),
  }));
  return editText(html, edits);
}

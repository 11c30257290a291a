import { SHOWN, wordsOf, type Words } from "@/lib/core/fixes/edit-words";
import { asList, asObject, type JsonObject } from "@/lib/core/format/json";
import type { Span } from "@/lib/core/format/span";
import { names } from "@/lib/core/html/elements";
import { enclosing } from "@/lib/core/html/inventory";

/** A stretch of one block that other articles may repeat. */
export interface Passage extends Span {
  /** With single spaces. */
  text: string;
  /** It is all that the block shows. */
  fillsBlock: boolean;
  /** It is at the end of the article. */
  closing: boolean;
}

export interface TextBlock {
  path: string;
  html: string;
}

const LONGEST = 1500;
/** Shorter than this, a line in the middle of an article is taken for a subheading, a label or a speaker. */
const SHORTEST = 20;
/** The last lines of an article, and the sentences that an ending is looked for in. */
const CLOSING_LINES = 2;
const ENDINGS = 4;

const HEADING = names("h1 h2 h3 h4 h5 h6 b strong");
/** What these hold is the article's own, however often the same words recur. */
const CONTENT = names("td th pre code");
const ADVERTISING = /^\W*(advert|sponsored|publici|anzeige|werbung|reklam|реклама|pubblicit|annons)/i;

/** The paragraphs and quotes that hold any markup, in order. */
export function textBlocksOf(document: JsonObject): TextBlock[] {
  return asList(asObject(document.content).body).flatMap((block, index) => {
    const { type, html } = asObject(block);
    const isText = (type === "paragraph" || type === "quote") && typeof html === "string";
    return isText && /[^\s]/.test(html) ? [{ path: `/content/body/${index}`, html }] : [];
  });
}

function isInside({ nodes }: Words, { start, end }: Span, elements: ReadonlySet<string>): boolean {
  return nodes.every(
    ({ at, text, source }) =>
      at >= end || at + text.length <= start || text.trim() === "" || enclosing(source, elements) !== null,
  );
}

function linesOf(text: string): Span[] {
  // A single line end in the source is only a space. A blank line divides paragraphs.
  const lines: Span[] = [];
  let start = 0;
  for (const { 0: gap, index } of `${text}\u2029`.matchAll(/\u2029|\n[ \t\r]{0,40}\n/g)) {
    const line = text.slice(start, index);
    if (line.trim())
      lines.push({ start: index - line.trimStart().length, end: start + line.trimEnd().length });
    start = index + gap.length;
  }
  return lines;
}

function endingsOf(text: string, lines: Span[]): Span[] {
  const end = lines.at(-1)?.end ?? 0;
  const from = Math.max(0, end - LONGEST);
  const sentences = Array.from(
    text.slice(from, end).matchAll(/[.!?…。]["”’»)]?\s+(?=\S)|\n\s*(?=\S)/g),
    ({ 0: stop, index }) => from + index + stop.length,
  );
  const starts = [...new Set([...sentences, ...lines.slice(1).map(({ start }) => start)])].sort(
    (a, b) => a - b,
  );
  return starts.slice(-ENDINGS).map((start) => ({ start, end }));
}

const isShouted = (text: string): boolean => /\p{Lu}{2}\W+\p{Lu}{2}/u.test(text) && !/\p{Ll}/u.test(text);

/** The passages of the block at `index`, longest first: all of it, each of its lines, and the article's endings. */
export function passagesOf(blocks: readonly TextBlock[], index: number, words?: Words): Passage[] {
  const read = words ?? wordsOf(blocks[index]?.html ?? "");
  const lines = linesOf(read.text);
  const [first, last] = [lines[0], lines.at(-1)];
  if (!first || !last) return [];
  const blocksAfter = blocks.length - 1 - index;
  const closingFrom = lines.slice(blocksAfter - CLOSING_LINES)[0]?.start ?? 0;
  const hasMedia = read.inventory.elements.some(({ name }) => SHOWN.has(name) && name !== "hr");

  const passages = new Map<string, Passage>();
  const consider = (span: Span, isLine: boolean): void => {
    const whole = span.start === first.start && span.end === last.end;
    if (span.end - span.start > LONGEST || (whole && blocks.length === 1)) return;
    const text = read.text.slice(span.start, span.end).replace(/\s{2,}|[^\S ]/g, " ");
    const opens = index === 0 && span.start === first.start;
    const closing =
      !opens && blocksAfter < CLOSING_LINES && (span.start >= closingFrom || span.end === last.end);
    const endsArticle = closing && blocksAfter === 0 && span.end === last.end;
    const stands =
      text.length >= SHORTEST || isShouted(text) || ADVERTISING.test(text) || (isLine && endsArticle);
    if (!stands || !/\p{L}\P{L}*\p{L}/u.test(text) || isInside(read, span, CONTENT)) return;
    if (!endsArticle && text.length < 60 && !ADVERTISING.test(text) && isInside(read, span, HEADING)) return;
    passages.set(`${span.start} ${span.end}`, { ...span, text, fillsBlock: whole && !hasMedia, closing });
  };
  consider({ start: first.start, end: last.end }, true);
  // A block with more lines than this is a whole page, of which only the edges can be furniture.
  if (lines.length > 1)
    for (const line of lines.length > 60 ? [...lines.slice(0, 10), ...lines.slice(-20)] : lines)
      consider(line, true);
  if (blocksAfter === 0) for (const ending of endingsOf(read.text, lines)) consider(ending, false);
  return [...passages.values()].sort((a, b) => b.end - b.start - (a.end - a.start));
}

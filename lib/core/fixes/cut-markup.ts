import { BLOCK, names, UNSEEN } from "@/lib/core/html/elements";
import { enclosing, inventory, type HtmlElement, type Inventory } from "@/lib/core/html/inventory";
import { SHOWN, wordsOf } from "./edit-words";

/** A place in markup, with the text around it, so that it is found again after other fixes to that text. */
export type Cut = { offset: number; before: string; after: string };

const CONTEXT = 40;
/** Half of one of these means nothing. */
const WHOLE = new Set([
  ...UNSEEN,
  ...names("object svg math video audio form select textarea canvas applet"),
]);
/** Scripts that put no space between words. */
const UNSPACED = /^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}。、！？」「ー]{2}$/u;

export const cutAt = (html: string, offset: number): Cut => ({
  offset,
  before: html.slice(Math.max(0, offset - CONTEXT), offset).toWellFormed(),
  after: html.slice(offset, offset + CONTEXT).toWellFormed(),
});

export function showsSomething(html: string): boolean {
  const { text, inventory: held } = wordsOf(html);
  return text.trim() !== "" || held.elements.some(({ name }) => SHOWN.has(name));
}

/** The offsets that are inside no tag, entity or letter. */
function offsetsIn(html: string, { texts, elements }: Inventory): number[] {
  const inText = texts
    .filter((text) => !enclosing(text, WHOLE))
    .flatMap(({ start, end }) => [
      ...Array.from(html.slice(start, end).matchAll(/&#?\w+;|\P{M}\p{M}*/gu), ({ index }) => start + index),
      end,
    ]);
  const beside = elements.filter(
    ({ parent }) => !parent || !(WHOLE.has(parent.name) || enclosing(parent, WHOLE)),
  );
  return inText.concat(beside.flatMap(({ start, end }) => [start, end]));
}

/** The offset whose surroundings are most like the cut's, and of those the nearest. */
function findCut(html: string, held: Inventory, { offset, before, after }: Cut): number {
  let best = { at: 0, likeness: -1 };
  for (const at of offsetsIn(html, held)) {
    let [back, on] = [0, 0];
    while (back < before.length && html[at - 1 - back] === before[before.length - 1 - back]) back++;
    while (on < after.length && html[at + on] === after[on]) on++;
    const likeness = at === offset && back + on >= before.length + after.length - 2 ? Infinity : back + on;
    const nearer = Math.abs(at - offset) < Math.abs(best.at - offset);
    if (likeness > best.likeness || (likeness === best.likeness && nearer)) best = { at, likeness };
  }
  return best.at;
}

const GAP = /^(?:\s|&nbsp;|<br ?\/?>)*$/i;

/** Without the white space and line breaks at its start. */
const trimGap = (html: string): string => html.replace(/^(?:\s|&nbsp;|<br ?\/?>)+/i, "");

function trimGapAtEnd(html: string): string {
  for (let rest = html.trimEnd(); ;) {
    const gap = /(?:&nbsp;|<br ?\/?>)$/i.exec(rest.slice(-6))?.[0];
    if (!gap) return rest;
    rest = rest.slice(0, -gap.length).trimEnd();
  }
}

/** The start tag again, without what must stand only once on a page. */
function reopened(html: string, { start, innerStart, attributes }: HtmlElement): string {
  return attributes
    .filter(({ name }) => name === "id" || name === "name")
    .reduceRight(
      (tag, unique) => tag.slice(0, unique.start - start).trimEnd() + tag.slice(unique.end - start),
      html.slice(start, innerStart),
    );
}

/** Two halves that each keep their formatting and links; `null` if one of them would show nothing. */
export function splitMarkup(html: string, cut: Cut): [string, string] | null {
  const held = inventory(html);
  let at = findCut(html, held, cut);
  const open = held.elements.filter(
    ({ innerStart, innerEnd, end }) => innerStart <= at && at <= innerEnd && at < end,
  );
  // At the edge of an element, the cut goes outside it, so that neither half gets an empty copy.
  for (let inner = open.at(-1); inner; inner = open.at(-1)) {
    if (GAP.test(html.slice(at, inner.innerEnd))) at = inner.end;
    else if (GAP.test(html.slice(inner.innerStart, at))) at = inner.start;
    else break;
    open.pop();
  }
  const head =
    trimGapAtEnd(html.slice(0, at)) +
    open
      .map(({ name }) => `</${name}>`)
      .reverse()
      .join("");
  const tail = open.map((element) => reopened(html, element)).join("") + trimGap(html.slice(at));
  return showsSomething(head) && showsSomething(tail) ? [head, tail] : null;
}

/** One text made of two. If the first ends in a `p` or the second starts with one, the words meet inside it. */
export function joinMarkup(first: string, second: string): string {
  let [head, tail] = [first.trimEnd(), second.trimStart()];
  const blocksOf = (html: string): HtmlElement[] =>
    inventory(html).elements.filter(({ name, parent }) => !parent && BLOCK.has(name));
  const last = blocksOf(head).find(({ name, end }) => name === "p" && end === head.length);
  const [next] = blocksOf(tail);
  if (next?.name === "p" && next.start === 0 && next.attributes.length === 0) {
    const [inner, rest] = [tail.slice(next.innerStart, next.innerEnd).trimStart(), tail.slice(next.end)];
    tail = last ? `${inner}</p>${rest}` : inner + rest;
    if (last) head = head.slice(0, last.innerEnd).trimEnd();
  } else if (last) {
    const end = next?.start ?? tail.length;
    [head, tail] = [head.slice(0, last.innerEnd).trimEnd(), `${tail.slice(0, end)}</p>${tail.slice(end)}`];
  }
  const seam = wordsOf(head).text.slice(-1) + wordsOf(tail).text.slice(0, 1);
  return head + (UNSPACED.test(seam) ? "" : " ") + tail;
}

import { letters, weightOf } from "@/lib/core/html/letters";
import { textOf, withoutShortcodes, type Block } from "@/lib/core/legacy-site/pages/outline";
import { SURE } from "@/lib/core/legacy-site/parts/locate-parts";
import type { Scope } from "./scope";

/** Words that the article lacks, within a block that it otherwise holds. */
export interface Omission {
  text: string;
  /** The letters that come just before them. Empty at the block's start. */
  after: string;
  before: string;
}

export interface Aligned {
  /** `other` is text outside the article's body, such as a caption. */
  heldIn: "body" | "other" | null;
  /** Among the body's letters, where that is sure. */
  range?: { from: number; to: number };
  omissions: Omission[];
}

const CONTEXT = 20;
/** A shorter difference is a corrected word or a label such as "Photo:", not a loss. */
const LEAST_LOST = 20;

/** Finds stretches of a text in a larger one, in time that does not depend on the larger one's length. */
class Stretches {
  private readonly starts = new Map<string, number>();

  constructor(
    private readonly whole: string,
    private readonly least: number,
  ) {
    for (const { 0: piece, index } of whole.matchAll(/[^|]+/g))
      for (let at = piece.length - least; at >= 0; at--)
        this.starts.set(piece.slice(at, at + least), index + at);
  }

  of(text: string): { at: number; length: number; from: number }[] {
    const found = [];
    for (let at = 0; at + this.least <= text.length; at++) {
      const from = this.starts.get(text.slice(at, at + this.least));
      if (from === undefined) continue;
      let length = this.least;
      while (at + length < text.length && this.whole[from + length] === text[at + length]) length++;
      found.push({ at, length, from });
      at += length - 1;
    }
    return found;
  }
}

/** The words of a text whose letters lie mostly in this range. */
function wordsIn(text: string, from: number, to: number): Omission {
  const [before, within, after]: [string[], string[], string[]] = [[], [], []];
  let offset = 0;
  for (const word of text.match(
    /[\u2e80-\u9fff\u0e00-\u0e7f][^\p{L}\p{N}]*|[^\s\u2e80-\u9fff\u0e00-\u0e7f]+\s*|\s+/gu,
  ) ?? []) {
    const { length } = letters(word);
    const middle = offset + (length - 1) / 2;
    (middle < from ? before : middle < to ? within : after).push(word);
    offset += length;
  }
  return {
    text: within.join("").trim(),
    after: letters(before.join("")).slice(-CONTEXT),
    before: letters(after.join("")).slice(0, CONTEXT),
  };
}

/** Says of each block whether the article holds it. */
export function alignText(scope: Scope): Map<Block, Aligned> {
  const { page, article, anchors } = scope.pair;
  // A description is often a copy of the first paragraph, and does not make up for losing that.
  const otherInBody = scope.model.apart.includes("description")
    ? article.other.replace(`|${article.description}`, "|")
    : article.other;
  const exact = anchors.filter(({ block, from, to }) => to - from === block.letters.length);
  const aligned = new Map<Block, Aligned>(
    exact.map(({ block, from, to }) => [block, { heldIn: "body", range: { from, to }, omissions: [] }]),
  );
  // Text that one block accounts for cannot also stand in for another.
  let rest = "";
  for (const { from, to } of exact.toSorted((a, b) => a.from - b.from))
    rest = (rest + article.body.slice(rest.length, from)).padEnd(to, "|");
  rest += article.body.slice(rest.length);
  const finders = new Map<number, Stretches>();
  let cursor = 0;

  function align(block: Block): Aligned {
    const text = block.letters;
    const ahead = rest.indexOf(text, cursor);
    if (ahead >= 0)
      return {
        heldIn: "body",
        range: ahead - cursor < SURE ? { from: ahead, to: ahead + text.length } : undefined,
        omissions: [],
      };
    if (rest.includes(text) || article.lines.has(text)) return { heldIn: "body", omissions: [] };
    const isDescription =
      scope.isInHead(block.start) && article.description.includes(text.slice(0, 2 * SURE));
    if (isDescription || otherInBody.includes(text)) return { heldIn: "other", omissions: [] };

    const least = weightOf(text) > 2 * text.length ? 3 : 8;
    const finder = finders.get(least) ?? new Stretches(`${rest}|${otherInBody}`, least);
    finders.set(least, finder);
    const stretches = finder.of(text);
    const covered = stretches.reduce((sum, { length }) => sum + length, 0);
    const sure = stretches.filter(({ length }) => length >= 3 * least);
    const edged = sure.some(
      ({ at, length, from }) => from < rest.length && (at === 0 || at + length === text.length),
    );
    if (covered < 0.6 * text.length && !edged) return { heldIn: null, omissions: [] };

    const omissions: Omission[] = [];
    let end = 0;
    // In a text that is mostly lost, short stretches are common words.
    for (const { at, length } of [
      ...(covered < 0.6 * text.length ? sure : stretches),
      { at: text.length, length: 0 },
    ]) {
      if (weightOf(text.slice(end, at)) >= LEAST_LOST)
        omissions.push(wordsIn(withoutShortcodes(textOf(page, block)), end, at));
      end = at + length;
    }
    const inBody = (sure.length > 0 ? sure : stretches).filter(({ from }) => from < rest.length);
    const [first, last] = [inBody[0], inBody.at(-1)];
    if (!first || !last) return { heldIn: "other", omissions };
    return {
      heldIn: "body",
      range: { from: first.from, to: Math.max(first.from, last.from) + last.length },
      omissions,
    };
  }

  for (const block of scope.blocks) {
    const result = aligned.get(block) ?? align(block);
    aligned.set(block, result);
    cursor = result.range?.to ?? cursor;
  }
  return aligned;
}

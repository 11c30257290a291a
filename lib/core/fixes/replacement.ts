import { escapeAttribute } from "entities/escape";
import { RE2JS } from "re2js";
import { asObject, asText, type Json } from "@/lib/core/format/json";
import { inventory } from "@/lib/core/html/inventory";
import { editText, type TextEdit } from "./edit-text";
import { editWords, LINE_END, wordsOf, wordsPattern } from "./edit-words";

/** What to find, and what to put in its place. */
export type Replacement = {
  find: string;
  replace: string;
  /** `find` is in RE2's syntax, which takes linear time, and `replace` may name its groups as `$1`. */
  pattern: boolean;
  matchCase: boolean;
};

/** What a value is, and so what a replacement may touch in it: all of it, its words, or its addresses. */
export type Reach = "whole" | "words" | "addresses";

type Finder = (text: string) => TextEdit[];

const ADDRESSES = /^(href|src|srcset|poster|data|cite|action)$/;
const MOST_ADDED = 1_000_000;

function plainFinder({ find, replace, matchCase }: Replacement): Finder {
  const expression = new RegExp(wordsPattern(find), matchCase ? "gu" : "giu");
  return (text) =>
    Array.from(text.matchAll(expression), ({ 0: match, index }) => {
      return { start: index, end: index + match.length, text: replace };
    });
}

function patternFinder({ find, replace, matchCase }: Replacement): Finder {
  const pattern = RE2JS.compile(find, matchCase ? 0 : RE2JS.CASE_INSENSITIVE);
  if (pattern.matcher("").find()) throw new Error("it also matches where there is no text at all");
  for (const [, group] of replace.matchAll(/\$([\d$])/g))
    if (Number(group) > pattern.groupCount()) throw new Error(`it has no group for $${group} to stand for`);
  return (text) => {
    const edits: TextEdit[] = [];
    for (const matcher = pattern.matcher(text); matcher.find();) {
      if (matcher.start() === matcher.end()) continue;
      const filled = replace.replace(/\$([\d$])/g, (_, name: string) =>
        name === "$" ? "$" : (matcher.group(Number(name)) ?? ""),
      );
      edits.push({ start: matcher.start(), end: matcher.end(), text: filled });
    }
    return edits;
  };
}

const finders = new Map<string, Finder>();

/** Throws, in words that end "The pattern cannot be used: …", if it is unusable. */
export function finderOf(replacement: Replacement): Finder {
  const { find, replace, pattern, matchCase } = replacement;
  const name = JSON.stringify([find, replace, pattern, matchCase]);
  let finder = finders.get(name);
  if (!finder) {
    const all = (pattern ? patternFinder : plainFinder)(replacement);
    finder = (text) => all(text).filter(({ start, end, text: put }) => text.slice(start, end) !== put);
    if (finders.size >= 200) finders.clear();
    finders.set(name, finder);
  }
  return finder;
}

/** A match never runs from one paragraph, list item or cell into the next. */
function findByLine(text: string, find: Finder): TextEdit[] {
  let offset = 0;
  return text.split(LINE_END).flatMap((line) => {
    const at = offset;
    offset += line.length + 1;
    return find(line).map((edit) => ({ ...edit, start: edit.start + at, end: edit.end + at }));
  });
}

function bounded(edits: TextEdit[]): TextEdit[] {
  const added = edits.reduce((sum, { start, end, text }) => sum + text.length - (end - start), 0);
  if (added > MOST_ADDED) throw new RangeError("it would make one text longer by over a million characters");
  return edits;
}

/** The value after a replacement, and how many matches that took. */
export function replaced(
  value: string,
  reach: Reach,
  replacement: Replacement,
): { text: string; matches: number } {
  const find = finderOf(replacement);
  if (reach === "whole") {
    const edits = bounded(find(value));
    return { text: editText(value, edits), matches: edits.length };
  }
  if (reach === "words") {
    const words = wordsOf(value);
    const edits = bounded(findByLine(words.text, find));
    return { text: edits.length > 0 ? editWords(value, words, edits) : value, matches: edits.length };
  }
  let matches = 0;
  const edits = inventory(value)
    .elements.flatMap(({ attributes }) => attributes)
    .flatMap(({ name, value: address, start, end }) => {
      const isAddress =
        ADDRESSES.test(name) || (/^(data-|value$)/.test(name) && /^(https?:)?\//i.test(address));
      const found = isAddress ? find(address) : [];
      matches += found.length;
      return found.length > 0
        ? [{ start, end, text: `${name}="${escapeAttribute(editText(address, found))}"` }]
        : [];
    });
  return { text: editText(value, bounded(edits)), matches };
}

/** The operation `replace`, whose argument is a replacement with its reach. */
export function replaceIn(current: Json | undefined, argument: Json | undefined): Json | undefined {
  if (typeof current !== "string") return current;
  const { find, replace, pattern, matchCase, reach } = asObject(argument);
  const replacement = {
    find: asText(find),
    replace: asText(replace),
    pattern: !!pattern,
    matchCase: !!matchCase,
  };
  try {
    return replaced(current, asText(reach) as Reach, replacement).text;
  } catch (error) {
    // It fitted when it was laid. An undone fix beneath it must not make the document impossible to check.
    if (error instanceof RangeError) return current;
    throw error;
  }
}

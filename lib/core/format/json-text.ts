/** Reading valid JSON as text, for what `JSON.parse` loses: the spelling of numbers and escapes. */

import type { Span } from "./span";

const QUOTE = 0x22;
const BACKSLASH = 0x5c;

/** The position after the string that opens at `start`. */
export function endOfString(text: string, start: number): number {
  for (let at = text.indexOf('"', start + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let before = at - 1;
    while (text.charCodeAt(before) === BACKSLASH) before--;
    if ((at - before) % 2 === 1) return at + 1;
  }
  return text.length;
}

/** The text of a top-level field's value. As with `JSON.parse`, the last of one name counts. */
export function fieldText(text: string, name: string): string | undefined {
  let found: string | undefined;
  let depth = 0;
  let key: Span = { start: 0, end: 0 };
  let valueStart = -1;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      const end = endOfString(text, at);
      if (depth === 1) key = { start: at, end };
      at = end - 1;
    } else if (code === 0x7b || code === 0x5b) depth++;
    else if (depth > 1) depth -= code === 0x7d || code === 0x5d ? 1 : 0;
    else if (code === 0x3a) valueStart = spells(text.slice(key.start, key.end), name) ? at + 1 : -1;
    else if (valueStart >= 0 && (code === 0x2c || code === 0x7d)) {
      found = text.slice(valueStart, at).trim();
      valueStart = -1;
    }
  }
  return found;
}

function spells(literal: string, name: string): boolean {
  return (literal.includes("\\") ? JSON.parse(literal) : literal.slice(1, -1)) === name;
}

export function numberSpans(text: string): Span[] {
  const spans: Span[] = [];
  const token = /"|-?\d[\d.eE+-]*/g;
  for (let match = token.exec(text); match; match = token.exec(text)) {
    if (match[0] === '"') token.lastIndex = endOfString(text, match.index);
    else spans.push({ start: match.index, end: token.lastIndex });
  }
  return spans;
}

/** The text with each number, as written, passed through `edit`. */
export function replaceNumbers(text: string, edit: (literal: string) => string): string {
  let result = "";
  let from = 0;
  for (const { start, end } of numberSpans(text)) {
    result += text.slice(from, start) + edit(text.slice(start, end));
    from = end;
  }
  return result + text.slice(from);
}

import { LIMITS } from "@/lib/core/format/limits";

/** A key of the scanned object itself, and where its value starts. */
export interface ScannedKey {
  key: string;
  at: number;
}

export interface Scan {
  /** `unfinished`: the text, or as much of it as might be scanned, ran out first. */
  outcome: "whole" | "unfinished" | "invalid" | "too-deep";
  /** Just past the value, or where scanning stopped. */
  end: number;
  /** For an invalid value: what should have stood at `end`. */
  expected: string;
  keys: ScannedKey[];
  trailingCommas: number[];
}

const KEYS_KEPT = 200;
// eslint-disable-next-line no-control-regex
const PLAIN_CHARACTERS = /[^"\\\0-\x1f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})/y;
const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const PART_OF_TOKEN = /[\w.+\\-]{0,400}$/y;

/** Where a sticky pattern's match from `at` ends, or `at` if there is none. */
export function pastMatch(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

export function pastSpace(text: string, at: number): number {
  for (let code; (code = text.charCodeAt(at)) === 32 || code === 10 || code === 9;) at++;
  return at;
}

/** The position of a string's closing quotation mark, or of the first thing that may not stand in it. */
function stringEnd(text: string, at: number): number {
  for (;;) {
    at = pastMatch(PLAIN_CHARACTERS, text, at);
    if (text[at] !== "\\") return at;
    const next = pastMatch(ESCAPE, text, at);
    if (next === at) return at;
    at = next;
  }
}

/**
 * Finds where the JSON value at `start` ends or goes wrong, without building it. Trailing commas are allowed.
 * JSON.parse cannot do this: it needs the end to be known, and its messages differ between releases.
 */
export function scanJson(text: string, start: number, maxLength: number): Scan {
  const keys: ScannedKey[] = [];
  const trailingCommas: number[] = [];
  const closers: string[] = [];
  let want: "value" | "key" | "colon" | "comma" = "value";
  let mayClose = false;
  let comma = -1;
  let key = "";
  let at = start;

  const stop = (outcome: Scan["outcome"], expected = ""): Scan => ({
    outcome,
    end: at,
    expected,
    keys,
    trailingCommas,
  });
  const fail = (expected: string): Scan =>
    pastMatch(PART_OF_TOKEN, text, at) >= text.length ? stop("unfinished") : stop("invalid", expected);

  do {
    at = pastSpace(text, at);
    if (at - start > maxLength) return stop("unfinished");
    const character = text[at];
    const closer = closers[closers.length - 1];
    if (mayClose && character === closer) {
      if (want !== "comma" && comma >= 0) trailingCommas.push(comma);
      closers.pop();
      at++;
      want = "comma";
    } else if (want === "comma") {
      if (character !== ",") return fail(`a comma or ${closer}`);
      comma = at++;
      want = closer === "}" ? "key" : "value";
    } else if (want === "colon") {
      if (character !== ":") return fail("a colon");
      at = pastSpace(text, at + 1);
      if (closers.length === 1 && keys.length < KEYS_KEPT) keys.push({ key, at });
      want = "value";
    } else if (character === '"') {
      const from = at + 1;
      at = stringEnd(text, from);
      if (text[at] !== '"') return fail(text[at] === "\\" ? "a valid escape" : "a closing quotation mark");
      if (want === "key" && closers.length === 1) key = JSON.parse(text.slice(from - 1, at + 1)) as string;
      at++;
      mayClose = want !== "key";
      want = want === "key" ? "colon" : "comma";
    } else if (want === "key") {
      return fail("a field name in double quotation marks");
    } else if (character === "{" || character === "[") {
      if (closers.push(character === "{" ? "}" : "]") > LIMITS.jsonDepth) return stop("too-deep");
      at++;
      want = character === "{" ? "key" : "value";
      mayClose = true;
      comma = -1;
    } else {
      const end = pastMatch(LITERAL, text, at);
      if (end === at) return fail("a value");
      at = end;
      want = "comma";
      mayClose = true;
    }
  } while (closers.length);
  return stop("whole");
}

/** The text of a whole value, as JSON.parse will take it. */
export function scannedText(text: string, start: number, { end, trailingCommas }: Scan): string {
  let result = "";
  for (const comma of trailingCommas) {
    result += text.slice(start, comma);
    start = comma + 1;
  }
  return result + text.slice(start, end);
}

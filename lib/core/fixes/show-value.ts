import { isJsonObject, type Json } from "@/lib/core/format/json";
import type { Span } from "@/lib/core/format/span";

// eslint-disable-next-line no-control-regex
const UNSEEN = /[\u0000-\u0008\u000b\u000c\u000e-\u001f]/g;
const CONTROL_PICTURES = 0x2400;
const LONGEST = 200;
const LEAD_IN = 50;
const LONGEST_TAG = 600;
const TAG = /^<[a-z/][^<>]*>/i;

/** Text that can be stored and shown: control characters as their symbols, no lone surrogates. */
export function printable(text: string): string {
  return text
    .toWellFormed()
    .replace(UNSEEN, (code) => String.fromCharCode(CONTROL_PICTURES + code.charCodeAt(0)));
}

/** At most `length` characters, starting a little before `at`. */
export function excerpt(text: string, at = 0, length = LONGEST): string {
  if (text.length <= length) return printable(text);
  const start = Math.max(0, Math.min(at - Math.min(LEAD_IN, length >> 2), text.length - length));
  return stretch(text, start, start + length);
}

/** Part of a text, with its cuts marked and no character cut in half. */
export function stretch(text: string, start: number, end: number): string {
  const part = text.slice(start, end);
  const head = start > 0 ? part.replace(/^[\udc00-\udfff]?/, "…") : part;
  return printable(end < text.length ? `${head.replace(/[\ud800-\udbff]$/, "")}…` : head);
}

/** Text in quotation marks, so that “640” can be told from 640. */
export function inWords(value: Json | undefined): string {
  if (value === undefined || value === null) return "(nothing)";
  if (typeof value === "string") return `“${excerpt(value)}”`;
  if (typeof value !== "object") return String(value);
  const items = Array.isArray(value)
    ? value.slice(0, 20).map(inWords)
    : Object.entries(value)
        .slice(0, 20)
        .map(
          ([name, item]) =>
            `${name}: ${isJsonObject(item) && Object.keys(item).length > 0 ? `(${inWords(item)})` : inWords(item)}`,
        );
  if (items.length === 0) return "(empty)";
  return Array.isArray(value) ? `[${items.join("; ")}]` : items.join(", ");
}

/** Any value, briefly, for someone who does not read JSON. */
export function showValue(value: Json | undefined, length = LONGEST): string {
  return excerpt(typeof value === "string" && value.trim() ? value : inWords(value), 0, length);
}

export function firstDifference(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return at;
}

/** Two values so that their difference can be seen: long texts from where they part, other types with text quoted. */
export function contrast(
  before: Json | undefined,
  after: Json | undefined,
): { before: string; after: string } {
  if (after === undefined || after === null) return { before: showValue(before), after: "(removed)" };
  if (typeof before !== "string" || typeof after !== "string") {
    return { before: excerpt(inWords(before)), after: excerpt(inWords(after)) };
  }
  if (Math.max(before.length, after.length) <= LONGEST)
    return { before: printable(before), after: printable(after) };
  const near = Math.max(0, firstDifference(before, after) - LEAD_IN);
  const [beforeEnd, afterEnd] = matchingEnds(before, after, near);
  const start = tagAround(before, near)?.start ?? near;
  const side = (text: string, end: number): string => stretch(text, start, tagAround(text, end)?.end ?? end);
  return { before: side(before, beforeEnd), after: side(after, afterEnd) };
}

/** The tag that a cut at this place would split. An excerpt keeps it whole, so that it can be shown as readers see it. */
export function tagAround(html: string, at: number): Span | undefined {
  const from = Math.max(0, at - LONGEST_TAG);
  const open = html.slice(from, at).lastIndexOf("<");
  if (open < 0) return;
  const start = from + open;
  const end = start + (TAG.exec(html.slice(start, at + LONGEST_TAG))?.[0].length ?? 0);
  return end > at ? { start, end } : undefined;
}

/** Where to cut two texts so that both stop at the same words, and the cut does not look like a change. */
function matchingEnds(before: string, after: string, start: number): [number, number] {
  if (Math.max(before.length, after.length) <= start + LONGEST) return [before.length, after.length];
  const nearby = after.slice(start, start + 2 * LONGEST);
  for (let end = start + LONGEST; end <= Math.min(before.length, start + 2 * LONGEST); end++) {
    const words = before.slice(end - LEAD_IN, end);
    const at = end + after.length - before.length;
    if (at - start <= nearby.length && at - LEAD_IN >= start && after.startsWith(words, at - LEAD_IN))
      return [end, at];
    const found = nearby.indexOf(words);
    if (found >= 0) return [end, start + found + LEAD_IN];
  }
  return [Math.min(before.length, start + 2 * LONGEST), Math.min(after.length, start + 2 * LONGEST)];
}

import type { Json } from "@/lib/format/json";

// eslint-disable-next-line no-control-regex
const UNSEEN = /[\u0000-\u0008\u000b\u000c\u000e-\u001f]/g;
const CONTROL_PICTURES = 0x2400;
const LONGEST = 200;
const LEAD_IN = 50;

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
  const end = start + length;
  const whole = text.slice(start, end).replace(/^[\udc00-\udfff]|[\ud800-\udbff]$/g, "");
  return `${start > 0 ? "…" : ""}${printable(whole)}${end < text.length ? "…" : ""}`;
}

function inWords(value: Json | undefined): string {
  if (value === undefined || value === null) return "(nothing)";
  if (typeof value === "string") return `“${excerpt(value)}”`;
  if (typeof value !== "object") return String(value);
  const items = Array.isArray(value)
    ? value.slice(0, 20).map(inWords)
    : Object.entries(value)
        .slice(0, 20)
        .map(([name, item]) => `${name}: ${inWords(item)}`);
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
  const at = firstDifference(before, after);
  const from = Math.max(before.length, after.length) > LONGEST ? Math.max(0, at - LEAD_IN) : 0;
  const window = (text: string): string =>
    (from > 0 ? "…" : "") + excerpt(text.slice(from).replace(/^[\udc00-\udfff]/, from > 0 ? "" : "$&"));
  return { before: window(before), after: window(after) };
}

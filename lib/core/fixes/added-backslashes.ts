import type { Span } from "@/lib/core/format/span";
import { inventory } from "@/lib/core/html/inventory";
import { editText, untilSettled } from "./edit-text";
import { proseOf } from "./prose";

const SINGLE = String.raw`(?:'|’|&#0?39;|&apos;|&#8217;|&rsquo;)`;
const DOUBLE = String.raw`(?:"|“|”|&quot;|&#0?34;|&#822[01];)`;
const BEFORE_QUOTE = new RegExp(String.raw`(?<!\\)\\+(?=${SINGLE}|${DOUBLE})`, "g");

/** Each of these is written by no one on purpose, outside code. */
const SIGNS = new RegExp(
  [
    // It\'s, the boys\' boat
    String.raw`(?<![:\\]\S{0,60})[\p{L}\d]\\{1,7}${SINGLE}`,
    // \"big\" and \'big\'
    String.raw`(?:^|[\s(>=])\\{1,7}(?:${DOUBLE}|${SINGLE})[\p{L}\d<#/]`,
    // The end of a quotation that began in another paragraph, or inches.
    String.raw`(?:[.!?,]|(?<![:\\]\S{0,60})\d)\\{1,7}${DOUBLE}`,
    String.raw`(?<![:\\]\S{0,60})\p{L}\\n\\n`,
    String.raw`<\\/[a-z]`,
    String.raw`[.!?:>”"](?<!\b[A-Z]:)(?:\\r)?\\n(?:\\[rn]|[\p{Lu}<]|$)|\\r\\n`,
    String.raw`(?<![:\\]\S{0,60})\p{L}\\u[\da-fA-F]{4}|(?:^|\s)\\u[\da-fA-F]{4}(?:\p{L}|\\u)`,
  ].join("|"),
  "u",
);
/** TeX writes accents in the same way. */
const TEX = /\\[a-z]{2,}\{|\$[^$]{0,200}\\[a-z]{2}|\{\\['"]/;
/** A path on Windows, whose backslashes are real. */
const PATH = String.raw`(?:\b[A-Z]:|(?<!\S)\\\\\w+)\\[^\s"'<&]*[^\s"'<&\\]`;
const ESCAPE = new RegExp(String.raw`${PATH}|\\(?:u[\da-fA-F]{4}|r\\n|n|[rt](?![a-z])|[\\/])`, "g");

/** The text outside code, and the tags whose own quotation marks have backslashes. */
function damageableSpans(html: string): Span[] {
  const found = inventory(html);
  const tags = found.elements
    .map(({ start, innerStart }) => ({ start, end: innerStart }))
    .filter(({ start, end }) => /^[^"']*=\\+["']/.test(html.slice(start, end)));
  return [...proseOf(found), ...tags];
}

/** Where an exporter's backslashes first show, or -1. */
export function findAddedBackslashes(html: string): number {
  if (!html.includes("\\") || TEX.test(html)) return -1;
  for (const { start, end } of damageableSpans(html)) {
    const at = html.slice(start, end).search(SIGNS);
    if (at >= 0) return start + at;
  }
  return -1;
}

function unescaped(escape: string): string {
  if (/^\\\\\w/.test(escape)) return escape;
  if (!escape.startsWith("\\")) return escape.replace(/\\+/g, "\\");
  const letter = escape.charAt(1);
  if (letter !== "u") return letter === "n" || letter === "r" ? "\n" : letter === "t" ? " " : letter;
  const code = parseInt(escape.slice(2), 16);
  return code < 0x20 ? " " : String.fromCharCode(code);
}

/** Text that was encoded as JSON twice still has its outer quotation marks. */
function withoutOuterQuotes(text: string): string {
  const inner = text.slice(1, -1);
  return /^".*"$/s.test(text) && !/(?<!\\)"/.test(inner) ? inner : text;
}

function stripOnce(text: string): string {
  if (findAddedBackslashes(text) < 0) return text;
  const html = withoutOuterQuotes(text);
  const edits = damageableSpans(html).map(({ start, end }) => ({
    start,
    end,
    text: html.slice(start, end).replace(BEFORE_QUOTE, "").replace(ESCAPE, unescaped),
  }));
  return editText(html, edits);
}

/** Undoes PHP's `addslashes`, and the escapes of SQL and JSON. Code and Windows paths keep their backslashes. */
export const stripBackslashes = (text: string): string => untilSettled(text, stripOnce);

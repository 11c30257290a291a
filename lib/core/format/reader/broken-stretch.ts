import { LIMITS } from "@/lib/core/format/limits";
import { pastMatch, pastSpace, scanJson } from "./scan-json";
import { declaresItself, LOOKAHEAD, looksLikeDocument } from "./shapes";
import type { TextWindow } from "./text-window";

const KEPT_WHEN_TOO_LONG = 2000;
const UNREMARKABLE = /[^"\\{}[\]\n]*/y;
const BLANKS = /[ \t\ufeff]{0,1000}/y;
const DOCUMENT_OPENING =
  /\{\s*"(document|revision|id|legacy_id|hidden|content|metadata|objects|opaque_data)"/y;
const AFTER_RECORD = /\s{0,1000}(,?\s{0,1000}[{\]]|$)/y;
const LONE_VALUE = /(null|true|false|-?[\d.]+|"[^"\n]*"|\[[^\n]*\])[ \t]*(\n|$)/y;

/**
 * Follows a record that is not valid JSON to its end, in bounded memory. Its own brackets cannot be trusted,
 * so it ends at the first of: its brackets balancing, a line that opens a record at its own indentation,
 * or something that is plainly another document.
 */
export class BrokenStretch {
  readonly line: number;
  text = "";
  length = 0;
  private readonly indent: number;
  /** Records of this file each begin a line, so that lines are better evidence than brackets. */
  private readonly byLine: boolean;
  private readonly opener: string;
  /** Spread over lines without indentation, where a record's parts begin lines just as records do. */
  private readonly flat: boolean;
  private readonly spread: boolean;
  /** Undefined once the brackets have proved useless. */
  private closers: string[] | undefined;
  private inString = false;
  private previous = "";

  constructor(
    private readonly window: TextWindow,
    private readonly inList: boolean,
  ) {
    const { text, at } = window;
    this.line = window.line;
    this.indent = window.indent;
    this.byLine = window.startsLine;
    this.opener = text.charAt(at);
    const secondLine = /^\{[ \t]*\n([ \t]*)/.exec(text.slice(at, at + 200));
    this.spread = secondLine !== null;
    this.flat = secondLine?.[1]?.length === this.indent;
    this.closers = this.opener === "{" || this.opener === "[" ? [] : undefined;
  }

  /** Consumes what has arrived of it, and says whether its end was reached. */
  follow(): boolean {
    const { window } = this;
    const stop = window.final ? window.text.length : window.text.length - LOOKAHEAD;
    const { end, found } = this.search(window.text, window.at, stop);
    this.length += end - window.at;
    this.text += window.text.slice(window.at, end);
    if (this.length > LIMITS.documentBytes) this.text = this.text.slice(0, KEPT_WHEN_TOO_LONG);
    window.advance(end);
    return found || window.final;
  }

  private search(text: string, from: number, stop: number): { end: number; found: boolean } {
    let at = from;
    for (; at < stop; at++) {
      const next = pastMatch(UNREMARKABLE, text, at);
      if (next > at) this.previous = text.slice(at, next).trimEnd().at(-1) ?? this.previous;
      if (next >= stop) return { end: stop, found: false };
      at = next;
      const character = text.charAt(at);
      const isFirst = at === from && this.length === 0;
      if (character === "\n") {
        if (this.lineOpensRecord(text, at + 1)) return { end: at, found: true };
        continue;
      }
      if (character === "{" && !isFirst && this.opensDocument(text, at)) return { end: at, found: true };
      if (character === "\\") at += text[at + 1] === '"' || text[at + 1] === "\\" ? 1 : 0;
      else if (character === '"') this.inString = !this.inString;
      else if (!this.inString && this.balances(character)) {
        if (pastMatch(AFTER_RECORD, text, at + 1) > at + 1) return { end: at + 1, found: true };
        this.closers = undefined;
      }
      this.previous = character;
    }
    return { end: at, found: false };
  }

  private balances(bracket: string): boolean {
    if (!this.closers) return false;
    if (bracket === "{" || bracket === "[") {
      if (this.closers.push(bracket === "{" ? "}" : "]") > LOOKAHEAD) this.closers = undefined;
      return false;
    }
    if (this.closers.pop() !== bracket) this.closers = undefined;
    return this.closers?.length === 0;
  }

  private lineOpensRecord(text: string, lineStart: number): boolean {
    const at = pastMatch(BLANKS, text, lineStart);
    const character = text.charAt(at);
    if (character === "\n") return false;
    const indent = text.slice(lineStart, at).replaceAll("\ufeff", "").length;
    const inner = indent > this.indent || this.flat || (this.opener !== "{" && !this.inList && indent > 0);
    if (inner) return (this.flat || this.opener !== "{") && isDocumentAt(text, at, true);
    if (character === "{") return true;
    if (character === "]") return this.inList && (indent < this.indent || !this.spread);
    if (character === "[" && text[pastSpace(text, at + 1)] === "{") return true;
    if (this.opener !== "{") return character !== "}";
    return !this.spread && pastMatch(LONE_VALUE, text, at) > at;
  }

  private opensDocument(text: string, at: number): boolean {
    if (this.opener === "#" || this.opener === "/") return false;
    // Where a value is due, it may be a copy kept in `opaque_data`, however it looks.
    const valueIsDue = this.byLine ? /[:,[]/.test(this.previous) : this.previous === ":";
    if (valueIsDue && this.opener === "{" && !this.inString) return false;
    return isDocumentAt(text, at, !this.byLine);
  }
}

function isDocumentAt(text: string, at: number, byLooks: boolean): boolean {
  if (pastMatch(DOCUMENT_OPENING, text, at) === at) return false;
  const scan = scanJson(text, at, LOOKAHEAD / 2);
  return byLooks ? looksLikeDocument(text, scan) : declaresItself(text, scan);
}

import type { Json } from "@/lib/core/format/json";
import { LIMITS } from "@/lib/core/format/limits";
import { BrokenStretch } from "./broken-stretch";
import { CUT_OFF, explainFault, TOO_LARGE, type Fault } from "./explain-fault";
import { parseLine } from "./parse-line";
import { pastMatch, pastSpace, scanJson, scannedText, type Scan } from "./scan-json";
import { isDocumentList, LOOKAHEAD, wrappedKeys } from "./shapes";
import { TextWindow } from "./text-window";
import type { ReadItem } from "./types";
import { isBulkAction, unwrapRecord } from "./unwrap-record";
import { excerpt } from "./wording";

/** A list of records, or an object around one, that has been opened and not yet closed. */
type Frame = { closer: "]"; line: number } | { closer: "}"; line: number; listKeys: string[] };

// Besides white space and byte-order marks: NUL padding, the DOS end-of-file mark and the JSON record separator.
// eslint-disable-next-line no-control-regex
const BETWEEN_RECORDS = /[\s,\0\x1a\x1e\x85]*/y;
const KEY = /("(?:[^"\\\n]|\\.){0,1000}")\s*:\s*/y;
/** More fields mean a bracket too many, and half an article must not pass for a whole one. */
const AFTER_OBJECT = /(?![ \t]*(,\s*)?"\w{1,100}"\s*:)/y;
const AFTER_OTHER = /[ \t]*([\n,\]]|$)/y;
/** A comment or a Markdown fence. One that holds a record is not matched, so that it is listed as unreadable. */
const COMMENT = /(?:#|\/\/|```)[^\n{]{0,5000}(?=\n|$)|\/\*[^{]{0,5000}?\*\//y;
const COMMAS = "Trailing commas, which JSON does not allow, were ignored";
const MAX_FRAMES = 8;

/** Cuts one file's text into records as it arrives, whichever way they are laid out. */
export class RecordSplitter {
  /** Records so far, broken ones included. */
  count = 0;
  brokenInARow = 0;
  private readonly window = new TextWindow();
  private readonly frames: Frame[] = [];
  private items: ReadItem[] = [];
  private broken: { stretch: BrokenStretch; fault: Fault } | undefined;
  /** A long record is scanned again only when twice as much of it has arrived. */
  private wanted = 0;
  private readonly noted = new Set<string>();
  private endsCutOff = false;

  constructor(private readonly file: string) {}

  /** The line on which the text so far ends. */
  get lastLine(): number {
    return this.window.lineAndColumn(this.window.text.length).line;
  }

  push(text: string): ReadItem[] {
    this.window.append(text);
    return this.drain();
  }

  end(): ReadItem[] {
    this.window.final = true;
    const items = this.drain();
    const open = this.frames.at(-1);
    if (open && !this.endsCutOff && this.brokenInARow < LIMITS.brokenInARow) {
      this.count++;
      const what = open.closer === "]" ? "list" : "object";
      const reason = `The file is cut off: the ${what} that opens on line ${open.line} is never closed, so documents may be missing.`;
      items.push({ type: "broken", file: this.file, line: this.window.line, text: "", reason });
    }
    return items;
  }

  private drain(): ReadItem[] {
    const { window } = this;
    while (this.brokenInARow < LIMITS.brokenInARow) {
      if (!this.wanted && this.readLines()) break;
      if (!window.final && window.remaining <= Math.max(this.wanted, LOOKAHEAD)) {
        this.wanted ||= LOOKAHEAD * 4;
        break;
      }
      this.wanted = 0;
      if (this.broken) this.followBroken(this.broken.stretch, this.broken.fault);
      else if (window.remaining) this.step();
      else break;
    }
    return this.items.splice(0);
  }

  private step(): void {
    const { window, frames } = this;
    const { text, at } = window;
    const start = pastMatch(BETWEEN_RECORDS, text, at);
    if (start > at) {
      if (text[start] === frames.at(-1)?.closer && text.slice(at, start).includes(",")) this.noteOnce(COMMAS);
      return window.advance(start);
    }
    const commentEnd = pastMatch(COMMENT, text, at);
    if (commentEnd > at) {
      this.noteOnce("Comments or code fences between records, which JSON does not allow, were ignored");
      return window.advance(commentEnd);
    }
    const frame = frames.at(-1);
    if (text[at] === "]" || text[at] === "}") {
      if (text[at] === frame?.closer) frames.pop();
      else this.noteOnce("Stray closing brackets between records were ignored");
      return window.advance(at + 1);
    }
    if (frame?.closer === "}") return this.readWrapperKey(frame.listKeys);
    if (text[at] === "[" && this.opensList()) return this.open({ closer: "]", line: window.line }, at);
    this.readValue();
  }

  private opensList(): boolean {
    const { text, at } = this.window;
    if (this.frames.length >= MAX_FRAMES) return false;
    const first = pastSpace(text, at + 1);
    if (text[first] === "{" || isDocumentList(text, at)) return true;
    if (text[first] === "[") return text[pastSpace(text, first + 1)] === "{";
    // Among other records, a list without documents is itself a record, and a wrong one.
    if (this.count || this.frames.length) return false;
    const scan = scanJson(text, at, LOOKAHEAD);
    if (scan.outcome === "whole") return pastSpace(text, scan.end) === text.length;
    return scan.outcome === "unfinished" || text[at + 1] === "\n" || pastMatch(COMMENT, text, first) > first;
  }

  private open(frame: Frame, at: number): void {
    this.frames.push(frame);
    this.window.advance(at + 1);
  }

  /** The fast path, which needs no looking ahead. Says whether it has used up the text so far. */
  private readLines(): boolean {
    const { window } = this;
    const { text } = window;
    if (this.broken || this.frames.at(-1)?.closer === "}") return false;
    while (window.startsLine && text[window.at] === "{" && window.lineEnd() < text.length) {
      const lineEnd = window.lineEnd();
      const end = text[lineEnd - 1] === "," ? lineEnd - 1 : lineEnd;
      const line = text.slice(window.at, end);
      const value = parseLine(line);
      if (!value) break;
      // A comma is left to the slow path unless a record follows, since it may be a trailing one.
      this.record(line, value, end === lineEnd || text[lineEnd + 1] === "{" ? lineEnd + 1 : end);
    }
    return !window.final && window.remaining === 0;
  }

  /** Undefined when more text must arrive first. */
  private scan(at: number): Scan | undefined {
    const { window } = this;
    const scan = scanJson(window.text, at, LIMITS.documentBytes);
    const ranOut = scan.outcome === "unfinished" || scan.end === window.text.length;
    if (!ranOut || window.final || window.remaining > LIMITS.documentBytes + LOOKAHEAD) return scan;
    this.wanted = Math.min(window.remaining * 2, LIMITS.documentBytes + LOOKAHEAD);
    return undefined;
  }

  private readValue(): void {
    const { window } = this;
    const { text, at } = window;
    const scan = this.scan(at);
    if (!scan) return;
    const listKeys = this.frames.length ? [] : wrappedKeys(text, scan);
    if (listKeys.length) return this.open({ closer: "}", line: window.line, listKeys }, at);

    const after = text[at] === "{" ? AFTER_OBJECT : AFTER_OTHER;
    after.lastIndex = scan.end;
    if (scan.outcome !== "whole" || !after.test(text)) return this.startBroken(scan);
    const json = scannedText(text, at, scan);
    if (json.length * 3 > LIMITS.documentBytes && Buffer.byteLength(json) > LIMITS.documentBytes) {
      this.addBroken(window.line, json.slice(0, 2000), TOO_LARGE);
      return window.advance(scan.end);
    }
    if (scan.trailingCommas[0] !== undefined) this.noteOnce(COMMAS, scan.trailingCommas[0]);
    this.record(json, JSON.parse(json) as Json, scan.end);
  }

  private readWrapperKey(listKeys: string[]): void {
    const { window, frames } = this;
    const { text, line } = window;
    KEY.lastIndex = window.at;
    const quoted = KEY.exec(text)?.[1];
    if (quoted === undefined || scanJson(quoted, 0, LOOKAHEAD).outcome !== "whole") {
      // The object was left open, and what follows is read as if it had been closed.
      const reason = `The object that opens on line ${frames.pop()?.line} is not closed, so documents may be missing.`;
      return this.addBroken(line, "", reason);
    }
    const at = KEY.lastIndex;
    const key = JSON.parse(quoted) as string;
    const isList = text[at] === "[" && (listKeys.includes(key) || isDocumentList(text, at));
    if (isList) return this.open({ closer: "]", line }, at);
    const scan = this.scan(at);
    if (!scan) return;
    const inner = frames.length < MAX_FRAMES ? wrappedKeys(text, scan, 1) : [];
    if (inner.length && key !== "metadata") return this.open({ closer: "}", line, listKeys: inner }, at);
    if (scan.outcome !== "whole") {
      window.advance(at);
      return this.startBroken(scan);
    }
    this.note(
      `“${excerpt(key, 40)}” stands beside the list of documents and is not migrated: ${excerpt(text.slice(at, scan.end))}`,
    );
    window.advance(scan.end);
  }

  private startBroken(scan: Scan): void {
    const stretch = new BrokenStretch(this.window, this.frames.at(-1)?.closer === "]");
    this.broken = { stretch, fault: explainFault(this.window, scan) };
  }

  private followBroken(stretch: BrokenStretch, fault: Fault): void {
    if (!stretch.follow()) return;
    this.broken = undefined;
    const text = stretch.text.trimEnd();
    const reason =
      stretch.length > LIMITS.documentBytes
        ? TOO_LARGE
        : fault.offset >= text.length
          ? CUT_OFF
          : fault.reason;
    this.addBroken(stretch.line, text, reason);
    this.endsCutOff = this.window.remaining === 0;
  }

  private record(text: string, value: Json, end: number): void {
    if (isBulkAction(value)) {
      this.noteOnce("Elasticsearch’s action lines between the documents were ignored");
      return this.window.advance(end);
    }
    const inner = unwrapRecord(text, value);
    if (inner) {
      this.noteOnce(inner.what);
      return this.record(inner.text, inner.value, end);
    }
    this.items.push({ type: "record", file: this.file, line: this.window.line, text, value });
    this.count++;
    this.brokenInARow = 0;
    this.window.advance(end);
  }

  private addBroken(line: number, text: string, reason: string): void {
    this.items.push({ type: "broken", file: this.file, line, text: text.toWellFormed(), reason });
    this.count++;
    this.brokenInARow++;
  }

  private note(message: string, line = this.window.line): void {
    this.items.push({ type: "note", file: this.file, line, message });
  }

  private noteOnce(what: string, at = this.window.at): void {
    if (this.noted.has(what)) return;
    this.noted.add(what);
    this.note(`${what}, first on this line.`, this.window.lineAndColumn(at).line);
  }
}

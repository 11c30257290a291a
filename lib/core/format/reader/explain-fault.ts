import { LIMITS } from "@/lib/core/format/limits";
import type { Scan } from "./scan-json";
import type { TextWindow } from "./text-window";
import { excerpt, sizeInWords } from "./wording";

export const TOO_LARGE = `The record is larger than the limit of ${sizeInWords(LIMITS.documentBytes)} for one document.`;
export const CUT_OFF = "The record is cut off: it ends before its brackets are closed.";

export interface Fault {
  reason: string;
  /** How far into the record it showed. If the record proves shorter than this, it was cut off. */
  offset: number;
}

/** Why the value at the window's position, as scanned, is no record. */
export function explainFault(window: TextWindow, scan: Scan): Fault {
  const { text, at } = window;
  const offset = scan.end - at;
  if (scan.outcome === "too-deep") {
    return { offset, reason: `The record is nested deeper than the limit of ${LIMITS.jsonDepth} levels.` };
  }
  if (text[at] !== "{" && text[at] !== "[") return { offset: -1, reason: "This text is not JSON." };
  if (scan.outcome === "unfinished") return { offset, reason: CUT_OFF };

  const { line, column } = window.lineAndColumn(scan.end);
  const invalid = `The record is not valid JSON at line ${line}, column ${column}`;
  if (scan.outcome === "whole") return { offset, reason: `${invalid}: it is closed there, yet goes on.` };
  const rest = text.slice(scan.end, scan.end + 100).split("\n", 1)[0] ?? "";
  // Half an escape or half a word, with nothing after it.
  const halfToken = /^(\\(u\w{0,3})?|t|tr|tru|f|fa|fal|fals|n|nu|nul|[-.])$/.test(rest) ? rest.length : 0;
  const code = text.charCodeAt(scan.end);
  const found =
    code === 10
      ? "the end of the line"
      : code < 32
        ? `the control character U+${code.toString(16).toUpperCase().padStart(4, "0")}, which must be escaped`
        : `“${excerpt(rest, 24)}”`;
  return {
    offset: offset + halfToken,
    reason: `${invalid}: expected ${scan.expected} but found ${found}.`,
  };
}

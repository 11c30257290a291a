import type { Span } from "@/lib/core/format/span";

export interface TextEdit extends Span {
  text: string;
}

/** Makes edits that do not overlap. Those at one place keep their order. */
export function editText(source: string, edits: readonly TextEdit[]): string {
  let result = "";
  let from = 0;
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += source.slice(from, start) + text;
    from = end;
  }
  return result + source.slice(from);
}

/** Repeats a repair whose result may show the same fault again, so that one fix reaches the end. */
export function untilSettled(text: string, repair: (text: string) => string): string {
  let current = text;
  for (let round = 0; round < 12; round++) {
    const next = repair(current);
    if (next === current) break;
    current = next;
  }
  return current;
}

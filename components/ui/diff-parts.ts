import { diffWordsWithSpace } from "diff";

export interface DiffPart {
  text: string;
  kind: "same" | "removed" | "added";
}

const CONTEXT = 80;

function shorten(text: string, first: boolean, last: boolean): string {
  const letters = [...text];
  if (letters.length <= CONTEXT * 2.5) return text;
  return `${first ? "" : letters.slice(0, CONTEXT).join("")} … ${last ? "" : letters.slice(-CONTEXT).join("")}`;
}

/** Compares two texts word by word. Of a long unchanged part, only the start and the end are kept. */
export function diffParts(before: string, after: string): DiffPart[] {
  if (before === after) return [{ text: before, kind: "same" }];
  // The cost grows with the square of the differences, so two unrelated texts are shown whole.
  const changes = diffWordsWithSpace(before, after, { maxEditLength: 600 });
  if (!changes) {
    return [
      { text: before, kind: "removed" },
      { text: after, kind: "added" },
    ];
  }
  return changes.map(({ value, added, removed }, index) =>
    added || removed
      ? { text: value, kind: added ? "added" : "removed" }
      : { text: shorten(value, index === 0, index === changes.length - 1), kind: "same" },
  );
}

import { diffArrays } from "diff";
import { excerpt, printable } from "@/lib/core/fixes/show-value";
import type { Line } from "./read-document";
import { words, type Run } from "./runs";

export interface ShownRun extends Run {
  /** Only this side has it. */
  changed: boolean;
}

export interface Contrast {
  before: Line<ShownRun>[];
  after: Line<ShownRun>[];
}

const MOST_LINES = 4;
/** In words and spaces: how much is kept on each side of a change, and of one line in all. */
const CONTEXT = 16;
const LONGEST = 120;

const nameOf = ({ kind, marks, text }: Run): string => `${kind} ${marks.join()} ${text}`;

const isSpace = ({ kind, text }: Run): boolean => kind === "words" && text.trim() === "";

function tokensOf({ label, runs }: Line): Line<ShownRun> {
  const pieces = (run: Run): string[] =>
    run.kind === "words" ? (run.text.match(/\s+|\S{1,60}/g) ?? []) : [run.text];
  const tokens = runs.flatMap((run) => pieces(run).map((text) => ({ ...run, text, changed: true })));
  // A reader sees nothing of the spaces at the edges, nor of a second space.
  const seen = tokens.filter(
    (token, index) => token.text !== " " || (index > 0 && !isSpace(tokens[index - 1] ?? token)),
  );
  return { label, runs: seen.slice(0, seen.findLastIndex((token) => !isSpace(token)) + 1) };
}

function markShared(before: ShownRun[], after: ShownRun[]): void {
  let [from, to] = [0, 0];
  // The cost grows with the square of the differences. Past the limit, everything counts as changed.
  for (const part of diffArrays(before.map(nameOf), after.map(nameOf), { maxEditLength: 500 }) ?? []) {
    if (!part.added && !part.removed)
      for (const run of [...before.slice(from, from + part.count), ...after.slice(to, to + part.count)])
        run.changed = false;
    if (!part.added) from += part.count;
    if (!part.removed) to += part.count;
  }
}

/** Keeps the first change in view, and joins neighbours that look the same. `near` is for a line with no change. */
function shortened({ label, runs }: Line<ShownRun>, near: number): Line<ShownRun> {
  const first = runs.findIndex(({ changed }) => changed);
  const last = runs.findLastIndex(({ changed }) => changed);
  const start = Math.max(0, Math.min(first < 0 ? near : first, runs.length) - CONTEXT);
  const end = Math.min(start + LONGEST, Math.max(last, start + CONTEXT) + CONTEXT + 1);
  const cut = (wanted: boolean): ShownRun[] => (wanted ? [{ ...words(" … "), changed: false }] : []);
  // An address is worth its room only where it differs.
  const shown = runs
    .slice(start, end)
    .filter(({ kind, changed }) => changed || kind !== "address")
    .map((run) => (run.changed && run.text === "\n" ? { ...run, text: " ¶\n" } : run));
  const joined: ShownRun[] = [];
  for (const run of [...cut(start > 0), ...shown, ...cut(end < runs.length)]) {
    const previous = joined.at(-1);
    const alike = previous?.changed === run.changed && previous.marks.join() === run.marks.join();
    if (alike && previous.kind === "words" && run.kind === "words") previous.text += run.text;
    else joined.push({ ...run });
  }
  return {
    label,
    runs: joined.map((run) => ({
      ...run,
      text: printable(run.kind === "address" ? excerpt(run.text, 0, 120) : run.text.slice(0, 1500)),
    })),
  };
}

/** The lines that differ, each with its changes marked. */
export function contrastLines(from: Line[], to: Line[]): Contrast {
  const [was, is] = [from.map(tokensOf), to.map(tokensOf)];
  const lineName = ({ label, runs }: Line): string => `${label} ${runs.map(nameOf).join()}`;
  const only = (lines: typeof was, others: typeof was): typeof was => {
    const known = new Set(others.map(lineName));
    return lines.filter((line) => !known.has(lineName(line)));
  };
  const [before, after] = [only(was, is), only(is, was)];
  markShared(
    before.flatMap(({ runs }) => runs),
    after.flatMap(({ runs }) => runs),
  );
  const changeIn = (line: Line<ShownRun> | undefined): number =>
    Math.max(0, line?.runs.findIndex(({ changed }) => changed) ?? 0);
  const side = (lines: typeof was, other: typeof was): typeof was => {
    const shown = lines
      .slice(0, MOST_LINES)
      .map((line, index) => shortened(line, index === 0 ? changeIn(other[0]) : 0));
    // Without this, what does not fit would seem to be lost.
    const more = {
      label: `And ${lines.length - MOST_LINES} more`,
      runs: [{ ...words("…"), changed: false }],
    };
    return lines.length > MOST_LINES ? [...shown, more] : shown;
  };
  return { before: side(before, after), after: side(after, before) };
}

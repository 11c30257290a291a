import { diffArrays } from "diff";
import type { Contrast } from "@/lib/api/desk";
import type { PreviewModel } from "@/lib/api/preview";
import { passagesOf, type DateWriter, type Passage } from "./passages";

export function dateWriter(timeZone: string): DateWriter {
  const format = new Intl.DateTimeFormat("en-GB", { dateStyle: "long", timeStyle: "medium", timeZone });
  // A time given in milliseconds by mistake is shown as a number, not as a date in the year 47,000.
  return (seconds) => (Math.abs(seconds) < 1e11 ? format.format(seconds * 1000) : String(seconds));
}

/** The lines of `text` that `other` lacks, so that only the changed fields of an object are shown. */
function linesNotIn(text: string, other: string): string {
  const shared = new Set(other.split("\n"));
  return text
    .split("\n")
    .filter((line) => !shared.has(line))
    .join("\n");
}

function contrast(before: Passage | undefined, after: Passage | undefined, fieldsOnly = false): Contrast[] {
  if ((before?.exact ?? "") === (after?.exact ?? "")) return [];
  const markupOnly = (before?.text ?? "") === (after?.text ?? "");
  const [from = "", to = ""] = [before, after].map((side) => (markupOnly ? side?.exact : side?.text));
  return [
    {
      label: (after ?? before)?.label ?? "",
      kind: !before?.exact ? "added" : after?.exact ? "changed" : "removed",
      before: fieldsOnly ? linesNotIn(from, to) : from,
      after: fieldsOnly ? linesNotIn(to, from) : to,
      markupOnly,
      beforePath: before?.exact ? before.path : null,
      afterPath: after?.exact ? after.path : null,
    },
  ];
}

/** Within a run of blocks that differ, each old one is paired with the next new one of its type. */
function pairUp(removed: Passage[], added: Passage[]): Contrast[] {
  const rest = [...added];
  const paired = removed.flatMap((before) => {
    const index = rest.findIndex(({ label }) => label === before.label);
    if (index < 0) return contrast(before, undefined);
    const passed = rest.splice(0, index + 1);
    return passed.flatMap((after, at) => contrast(at === index ? before : undefined, after));
  });
  return [...paired, ...rest.flatMap((after) => contrast(undefined, after))];
}

function contrastBlocks(before: Passage[], after: Passage[]): Contrast[] {
  const comparator = (a: Passage, b: Passage): boolean => a.exact === b.exact && a.label === b.label;
  const runs = diffArrays(before, after, { comparator, maxEditLength: 1000 });
  if (!runs) return pairUp(before, after);
  return runs.flatMap((run, index) => {
    const next = runs[index + 1];
    if (run.removed) return pairUp(run.value, next?.added ? next.value : []);
    return run.added && !runs[index - 1]?.removed ? pairUp([], run.value) : [];
  });
}

/** How two forms of an article differ, in reading order and without JSON. */
export function contrastModels(before: PreviewModel, after: PreviewModel, date: DateWriter): Contrast[] {
  const old = passagesOf(before, date);
  const now = passagesOf(after, date);
  const names = [...new Set([...old.others.keys(), ...now.others.keys()])];
  const named = (wanted: (name: string) => boolean): Contrast[] =>
    names.filter(wanted).flatMap((name) => {
      const [from, to] = [old.others.get(name), now.others.get(name)];
      if (name.startsWith("/")) return contrast(from, to);
      // An added or removed object is not listed, because the change to its reference is listed already. A
      // stub has no references, so its objects are listed.
      return (from && to) || !before.document.content ? contrast(from, to, true) : [];
    });
  const inContent = (name: string): boolean => name.startsWith("/content/");
  return [
    ...named(inContent),
    ...contrastBlocks(old.blocks, now.blocks),
    ...named((name) => !inContent(name)),
  ];
}

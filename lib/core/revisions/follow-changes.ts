import { applyChanges } from "@/lib/core/fixes/apply-changes";
import { asList, isJsonObject, type JsonObject } from "@/lib/core/format/json";
import { valueAt } from "@/lib/core/format/pointer";
import type { Change } from "@/lib/core/model/types";
import { describePassages, type StrandedPassage } from "./describe-passages";
import { findReturns } from "./find-returns";
import { contentOf, followPointer } from "./follow-pointer";

export interface LaidChange {
  fixId: number;
  /** An editor wrote it. No finding would come back if it were lost. */
  edit: boolean;
  change: Change;
}

export interface FollowedChanges<Laid> {
  /** In their order, and pointing into the new revision. */
  carried: Laid[];
  /** Changes of fixes that no longer apply. */
  outdated: Laid[];
  /** Edits that the new revision has by itself, or that concern an object which it does not define. */
  needless: number[];
  /** Edits that could not follow. One that is `kept` is among the carried all the same. */
  stranded: { fixId: number; kept: boolean; passages: StrandedPassage[] }[];
}

export interface Following {
  before: JsonObject;
  after: JsonObject;
  /** Whether to carry this fix. The others only tell what the editor saw. */
  wanted(laid: LaidChange): boolean;
  /** Whether another edit of the new revision is in the way at this place. */
  taken(pointer: string, fixId: number): boolean;
}

const objectOf = (pointer: string): string | undefined => /^\/objects\/[^/]+\/\d+/.exec(pointer)?.[0];

/** The pointer itself and all that lie above it. */
export function pointerAndParents(pointer: string): string[] {
  const steps = pointer.split("/");
  return steps.map((_, index) => steps.slice(0, index + 1).join("/"));
}

/** Whether the new revision already says what the change made of the old one. */
function isAlreadyMade(change: Change, { before, after }: Following, results: JsonObject[]): boolean {
  const { pointer, op, value } = change;
  if (op === "append") return asList(valueAt(after, pointer)).map(contentOf).includes(contentOf(value));
  const list = /^(.*)\/\d+$/.exec(pointer)?.[1];
  if (op !== "remove" || list === undefined)
    return results.some((result) => followPointer(pointer, result, after)?.same);
  // Any item that is new could be the removed one, reworded.
  const others = new Set(asList(valueAt(before, list)).map(contentOf));
  others.delete(contentOf(valueAt(before, pointer)));
  return asList(valueAt(after, list)).every((item) => others.has(contentOf(item)));
}

/** The changes of one edit follow together or not at all. `seen` is the document that the editor had open. */
function followEdit<Laid extends LaidChange>(
  edit: Laid[],
  following: Following,
  forms: { seen: JsonObject; edited: JsonObject; final: JsonObject },
  outcome: FollowedChanges<Laid>,
): void {
  const { before, after, taken } = following;
  const { fixId, change: first } = edit[0] as Laid;
  const object = objectOf(first.pointer);
  if (object && !followPointer(object, before, after)) return void outcome.needless.push(fixId);

  const carried: Laid[] = [];
  const lost: string[] = [];
  for (const laid of edit) {
    const { pointer, op } = laid.change;
    const place = followPointer(pointer, before, after);
    const defines = op === "append" && pointer.startsWith("/objects/");
    // The export may now have, by itself, what fixes had made of the text before the editor saw it.
    const found =
      defines || place?.same ? { pointer, ...place, same: true } : followPointer(pointer, forms.seen, after);
    const moved = found?.same && !taken(found.pointer, fixId) ? found.pointer : undefined;
    if (moved === undefined && isAlreadyMade(laid.change, following, [forms.edited, forms.final])) continue;
    if (moved === undefined) lost.push(pointer);
    // Other articles use an object too, and are not blocked. So the editor's version of it stays.
    const target = moved ?? (object ? place?.pointer : undefined);
    if (target !== undefined) carried.push({ ...laid, change: { ...laid.change, pointer: target } });
  }
  const kept = object !== undefined && carried.length > 0;
  if (lost.length === 0 && !object) {
    const changesOf = (some: Laid[]): Change[] => some.map(({ change }) => change);
    const passages = findReturns(
      edit.map(({ change }) => change.pointer),
      {
        ...forms,
        oldEdited: applyChanges(before, changesOf(edit)),
        newEdited: applyChanges(after, changesOf(carried)),
      },
    );
    if (passages.length > 0) outcome.stranded.push({ fixId, kept: carried.length > 0, passages });
  }
  if (lost.length === 0 && carried.length === 0) outcome.needless.push(fixId);
  if (lost.length === 0 || kept) outcome.carried.push(...carried);
  if (lost.length > 0) {
    const places = kept ? lost : edit.map(({ change }) => change.pointer);
    outcome.stranded.push({ fixId, kept, passages: describePassages(places, { ...forms, before, after }) });
  }
}

/** Neighbouring changes of one fix, together. */
function runsOf<Laid extends LaidChange>(changes: readonly Laid[]): Laid[][] {
  const runs: Laid[][] = [];
  for (const laid of changes) {
    const run = runs.at(-1);
    if (run?.[0]?.fixId === laid.fixId) run.push(laid);
    else runs.push([laid]);
  }
  return runs;
}

/** Takes the changes of one revision, oldest first, to the same text in another, wherever that text now is. */
export function followChanges<Laid extends LaidChange>(
  changes: readonly Laid[],
  following: Following,
): FollowedChanges<Laid> {
  const { before, after, wanted } = following;
  const outcome: FollowedChanges<Laid> = { carried: [], outdated: [], needless: [], stranded: [] };
  const edited = changes.some((laid) => laid.edit && wanted(laid));
  const apply = (document: JsonObject, some: readonly Laid[]): JsonObject =>
    edited
      ? applyChanges(
          document,
          some.map(({ change }) => change),
        )
      : document;
  const final = apply(before, changes);
  const outdated = new Set<string>();

  let seen = before;
  for (const run of runsOf(changes)) {
    const forms = { seen, edited: apply(seen, run), final };
    seen = forms.edited;
    if (!run[0] || !wanted(run[0])) continue;
    if (run[0].edit) {
      // A stub has no text to edit, and would become an article by a title.
      const forObject = objectOf(run[0].change.pointer) !== undefined;
      if (forObject || isJsonObject(after.content)) followEdit(run, following, forms, outcome);
      else outcome.needless.push(run[0].fixId);
      continue;
    }
    for (const laid of run) {
      const { pointer } = laid.change;
      const orphaned = outdated.size > 0 && pointerAndParents(pointer).some((place) => outdated.has(place));
      const found = orphaned ? undefined : followPointer(pointer, before, after, true);
      if (found?.same) {
        outcome.carried.push({ ...laid, change: { ...laid.change, pointer: found.pointer } });
      } else {
        outdated.add(pointer);
        outcome.outdated.push(laid);
      }
    }
  }
  return outcome;
}

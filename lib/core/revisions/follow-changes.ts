import { applyChanges } from "@/lib/core/fixes/apply-changes";
import {
  ADD,
  blockAt,
  isBlockOperation,
  madeBy,
  movesText,
  placesOf,
} from "@/lib/core/fixes/block-operations";
import { isMadeMedium } from "@/lib/core/fixes/new-picture";
import { asList, isJsonObject, type JsonObject } from "@/lib/core/format/json";
import { pointerAndParents, valueAt } from "@/lib/core/format/pointer";
import type { Change } from "@/lib/core/model/types";
import { describePassages, type StrandedPassage } from "./describe-passages";
import { findReturns } from "./find-returns";
import { followBlocks, hasBlocksAlready } from "./follow-blocks";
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

/**
 * The changes of one edit follow together or not at all. `seen` is the document that the editor had open.
 * The blocks in `adrift` were made, split or joined by a change that did not follow. Their positions say nothing
 * about the new revision, so only their text can find them.
 */
function followEdit<Laid extends LaidChange>(
  edit: Laid[],
  following: Following,
  forms: { seen: JsonObject; edited: JsonObject; final: JsonObject },
  outcome: FollowedChanges<Laid>,
  adrift: ReadonlySet<number | undefined>,
): void {
  const { before, after, taken } = following;
  const { fixId, change: first } = edit[0] as Laid;
  const object = objectOf(first.pointer);
  if (object && !followPointer(object, before, after)) return void outcome.needless.push(fixId);

  function find(pointer: string): string | undefined {
    const place = adrift.has(blockAt(pointer)) ? undefined : followPointer(pointer, before, after);
    // The export may now have, by itself, what fixes had made of the text before the editor saw it.
    const found = place?.same ? place : followPointer(pointer, forms.seen, after);
    return found?.same ? found.pointer : undefined;
  }

  const carried: Laid[] = [];
  const lost: string[] = [];
  for (const laid of edit) {
    const { pointer, op } = laid.change;
    if (isBlockOperation(laid.change)) {
      const change = followBlocks(laid.change, { ...forms, before, after }, find);
      if ((!change || op === ADD) && hasBlocksAlready(laid.change, { ...forms, before, after })) continue;
      if (change && !placesOf(change).some((place) => taken(place, fixId))) carried.push({ ...laid, change });
      else lost.push(pointer);
      continue;
    }
    // A new picture is needless when the reference to it, which is the change before, is.
    if (isMadeMedium(laid.change) && carried.length === 0) continue;
    const place = followPointer(pointer, before, after);
    const defines = op.startsWith("append") && pointer.startsWith("/objects/");
    const found = defines ? (place?.pointer ?? pointer) : find(pointer);
    const moved = found !== undefined && !taken(found, fixId) ? found : undefined;
    const isUnknown = op === "remove" && adrift.has(blockAt(pointer));
    if (
      moved === undefined &&
      !isUnknown &&
      isAlreadyMade(laid.change, following, [forms.edited, forms.final])
    )
      continue;
    if (moved === undefined) lost.push(pointer);
    // Other articles use an object too, and are not blocked. So the editor's version of it stays.
    const target = moved ?? (object ? place?.pointer : undefined);
    if (target !== undefined) carried.push({ ...laid, change: { ...laid.change, pointer: target } });
  }
  const kept = object !== undefined && carried.length > 0;
  if (lost.length === 0 && !object) {
    const changesOf = (some: Laid[]): Change[] => some.map(({ change }) => change);
    const passages = findReturns(
      changesOf(edit).flatMap((change) => (isBlockOperation(change) ? [] : change.pointer)),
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
    const changes = edit.map(({ change }) => change).filter(({ pointer }) => !kept || lost.includes(pointer));
    outcome.stranded.push({ fixId, kept, passages: describePassages(changes, { ...forms, before, after }) });
  }
}

/** Each change of a fix follows by itself. `outdated` gathers the places where one did not. */
function followFix<Laid extends LaidChange>(
  run: Laid[],
  { before, after }: Following,
  outcome: FollowedChanges<Laid>,
  outdated: Set<string>,
  adrift: ReadonlySet<number | undefined>,
): void {
  let followed = false;
  for (const laid of run) {
    const { pointer } = laid.change;
    if (isMadeMedium(laid.change)) {
      // It goes with the reference to it, which is the change before.
      if (followed) outcome.carried.push(laid);
      continue;
    }
    const orphaned = outdated.size > 0 && pointerAndParents(pointer).some((place) => outdated.has(place));
    const found =
      orphaned || adrift.has(blockAt(pointer)) ? undefined : followPointer(pointer, before, after, true);
    followed = found?.same ?? false;
    if (found?.same) {
      outcome.carried.push({ ...laid, change: { ...laid.change, pointer: found.pointer } });
    } else {
      outdated.add(pointer);
      outcome.outdated.push(laid);
    }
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

const noOutcome = <Laid>(): FollowedChanges<Laid> => ({
  carried: [],
  outdated: [],
  needless: [],
  stranded: [],
});

/** The blocks that hold other text in the new revision than in the old one, unless this change follows. */
const reshapedBy = (change: Change): number[] =>
  movesText(change)
    ? placesOf(change).flatMap((place) => blockAt(place) ?? [])
    : [madeBy(change) ?? []].flat();

/** Takes the changes of one revision, oldest first, to the same text in another, wherever that text now is. */
export function followChanges<Laid extends LaidChange>(
  changes: readonly Laid[],
  following: Following,
): FollowedChanges<Laid> {
  const { before, after, wanted } = following;
  const outcome = noOutcome<Laid>();
  const edited = changes.some((laid) => (laid.edit && wanted(laid)) || isBlockOperation(laid.change));
  const apply = (document: JsonObject, some: readonly Laid[]): JsonObject =>
    edited
      ? applyChanges(
          document,
          some.map(({ change }) => change),
        )
      : document;
  const final = apply(before, changes);
  const outdated = new Set<string>();
  const adrift = new Set<number | undefined>();

  let seen = before;
  for (const run of runsOf(changes)) {
    const forms = { seen, edited: apply(seen, run), final };
    seen = forms.edited;
    const [first] = run;
    if (!first) continue;
    const reshaping = run.filter(({ change }) => reshapedBy(change).length > 0);
    // The new revision may have had an edit that is not wanted since earlier. It is followed only to learn that.
    const result = wanted(first) ? outcome : noOutcome<Laid>();
    const from = result.carried.length;
    if (!first.edit) {
      if (wanted(first)) followFix(run, following, outcome, outdated, adrift);
    } else if (wanted(first) || reshaping.length > 0) {
      // A stub has no text to edit, and would become an article by a title.
      const hasPlace = objectOf(first.change.pointer) !== undefined || isJsonObject(after.content);
      const freely = { ...following, taken: () => false };
      if (hasPlace) followEdit(run, wanted(first) ? following : freely, forms, result, adrift);
      else result.needless.push(first.fixId);
    }
    const followed = result.carried.slice(from).filter(({ change }) => reshapedBy(change).length > 0);
    if (followed.length < reshaping.length)
      for (const block of reshaping.flatMap(({ change }) => reshapedBy(change))) adrift.add(block);
  }
  return outcome;
}

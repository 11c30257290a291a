import type { Change } from "@/lib/core/model/types";
import { isJsonObject, withField, type Json, type JsonObject } from "@/lib/core/format/json";
import { pointerSteps } from "@/lib/core/format/pointer";
import { BODY, isBlockOperation, operateOnBlocks } from "./block-operations";
import { operate } from "./operations";

const isPosition = (step: string): boolean => /^(0|[1-9]\d{0,6})$/.test(step);

function edited(value: Json | undefined, steps: string[], change: Change): Json | undefined {
  const [step, ...rest] = steps;
  if (step === undefined) return (isBlockOperation(change) ? operateOnBlocks : operate)(value, change);
  if (Array.isArray(value) && isPosition(step)) return editedList(value, Number(step), rest, change);
  // PHP writes an empty object as [].
  const absent = value === undefined || value === null || (Array.isArray(value) && value.length === 0);
  if (absent && isPosition(step)) {
    const list = editedList([], Number(step), rest, change);
    return list.length > 0 ? list : value;
  }
  if (!absent && !isJsonObject(value)) return value;
  const object = isJsonObject(value) ? value : {};
  const before = Object.hasOwn(object, step) ? object[step] : undefined;
  const after = edited(before, rest, change);
  return after === before ? value : withField(object, step, after);
}

function editedList(list: Json[], position: number, steps: string[], change: Change): Json[] {
  const before = list[position];
  // An item that was removed, or whose own `append` was undone, is not brought back by an edit inside it.
  if (position > list.length || (steps.length > 0 && (before === undefined || before === null))) return list;
  const after = edited(before, steps, change);
  if (after === before) return list;
  const copy = [...list];
  copy[position] = after ?? null;
  return copy;
}

/**
 * Lays changes over a document, in order. The document is not touched, and shares whatever did not change.
 * A change that no longer fits, because an earlier one was undone, does nothing.
 */
export function applyChanges(document: JsonObject, changes: readonly Change[]): JsonObject {
  let result = document;
  for (const change of changes) {
    const next = edited(result, pointerSteps(isBlockOperation(change) ? BODY : change.pointer), change);
    if (isJsonObject(next)) result = next;
  }
  return result;
}

import { idOfKey, withId } from "@/lib/core/format/keys";
import type { Entry, Survey } from "@/lib/core/rules/survey";
import { referenceOf } from "./references";
import type { Change, Policy } from "@/lib/core/model/types";

export const isMerged = (key: string, policy: Policy): boolean =>
  hasMerges(policy) && survivorOf(key, policy.merges) !== key;

/** Follows merges of merged objects. A circle of them leaves each as it was. */
function survivorOf(key: string, merges: Policy["merges"]): string {
  const seen = new Set<string>();
  let current = key;
  for (let id = merges[current]; id !== undefined; id = merges[current]) {
    if (seen.has(current)) return key;
    seen.add(current);
    current = withId(current, id);
  }
  return current;
}

/** The path of the list item that holds a reference, for lists in which an object should appear only once. */
function listItemOf({ path, field, part }: Entry<string>): string | null {
  if (part.kind === "byline" || part.kind === "term" || part.kind === "related") return part.path;
  return field.list ? path : null;
}

/** The changes that point references at the survivors of merges, and drop the repeats that this makes. */
export function mergeChanges(survey: Survey, policy: Policy): Change[] {
  if (!hasMerges(policy)) return [];
  const changes: Change[] = [];
  /** By list and survivor, the key that the first reference to it had. */
  const firsts = new Map<string, string>();
  for (const entry of survey.references) {
    const keys = referenceOf(entry, survey)?.keys ?? [];
    const key = keys.find((candidate) => isMerged(candidate, policy)) ?? keys[0];
    if (key === undefined) continue;
    const survivor = survivorOf(key, policy.merges);
    const item = listItemOf(entry);
    const listAndSurvivor = `${item?.slice(0, item.lastIndexOf("/")) ?? entry.path} ${survivor}`;
    const first = firsts.get(listAndSurvivor);
    if (first === undefined) firsts.set(listAndSurvivor, key);
    if (item && first !== undefined && first !== key) changes.push({ pointer: item, op: "remove" });
    else if (survivor !== key) changes.push({ pointer: entry.path, op: "set", value: idOfKey(survivor) });
  }
  return changes;
}

const known = new WeakMap<Policy["merges"], boolean>();

/** Cached: it is needed for every document, and listing the keys of a large object is slow. */
function hasMerges({ merges }: Policy): boolean {
  if (!known.has(merges)) known.set(merges, Object.keys(merges).length > 0);
  return known.get(merges) === true;
}

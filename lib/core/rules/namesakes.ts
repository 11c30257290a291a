import type { SharedObject } from "@/lib/core/model/types";
import type { SetContext } from "./rule";

/** The earlier object, if it is another, that has this one's name or slug. */
export function namesakeOf(
  object: SharedObject,
  likeness: "nameKey" | "slugKey",
  set: SetContext["set"],
): SharedObject | undefined {
  const key = object[likeness];
  const first = key === null ? undefined : set.namesake(key);
  return first?.key === object.key ? undefined : first;
}

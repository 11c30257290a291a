import type { SharedObject } from "@/lib/model/types";
import type { SetContext } from "./rule";

/** The earlier object, if it is another, that has this one's name or slug. */
export function namesakeOf(
  object: SharedObject,
  likeness: "nameKey" | "slugKey",
  world: SetContext["world"],
): SharedObject | undefined {
  const key = object[likeness];
  const first = key === null ? undefined : world.namesake(key);
  return first?.key === object.key ? undefined : first;
}

import type { ResolvedReference, SetContext, Use } from "@/lib/core/rules/rule";
import { isMerged } from "./merges";
import { sharedObject } from "./shared-object";
import type {
  Analysis,
  Definition,
  Policy,
  Reference,
  SharedObject,
  SetLookup,
} from "@/lib/core/model/types";

export interface Resolved extends SetContext {
  /** The references within any object, resolved. */
  referencesOf(object: SharedObject): ResolvedReference[];
  /** The objects of other documents that this one needs, nearest first. */
  borrowed: Use[];
  /** Definitions that are not sent: those that lost, and those that were merged into another. */
  unsent: Definition[];
}

/** Works out which of a document's definitions won, and what each reference leads to. */
export function resolveReferences(
  analysis: Pick<Analysis, "definitions" | "references">,
  documentId: number,
  set: SetLookup,
  policy: Policy,
): Omit<Resolved, "analysis" | "identity"> {
  /** Looked at before the set, which may lack the objects of a document whose id clashes with another's. */
  const winners = new Map<string, SharedObject>();
  const won: SharedObject[] = [];
  const lost: SetContext["lost"] = [];
  const unsent: Definition[] = [];
  for (const definition of analysis.definitions) {
    const known = winners.get(definition.key) ?? set.object(definition.key);
    const wins = !known || (known.documentId === documentId && known.path === definition.path);
    const winner = wins ? sharedObject(definition, documentId, known?.deadReason ?? null) : known;
    winners.set(definition.key, winner);
    const merged = isMerged(definition.key, policy);
    if (!merged && !wins) lost.push({ definition, winner });
    if (merged || !wins) unsent.push(definition);
    else won.push(winner);
  }

  function resolve({ keys, role, path }: Reference, holder: SharedObject | null): ResolvedReference {
    const targets: SharedObject[] = [];
    if (role !== "sub-article" && role !== "related-article") {
      for (const key of keys) {
        const target = winners.get(key) ?? set.object(key);
        if (target) targets.push(target);
      }
    }
    return { keys, role, path, targets, holder };
  }
  const referencesOf = (object: SharedObject): ResolvedReference[] =>
    object.references.map((reference) => resolve(reference, object));

  const own = analysis.references.map((reference) => resolve(reference, null));
  const references = [...own];
  for (const object of won)
    for (const reference of object.references) references.push(resolve(reference, object));
  const borrowed = reach(references, referencesOf, won);
  const used = (): Use[] => reach(own, referencesOf, []);
  const needs = won.concat(borrowed.map(({ object }) => object));
  return {
    set,
    policy,
    references,
    needs,
    won,
    lost,
    used,
    referencesOf,
    borrowed,
    unsent,
  };
}

/** Breadth first and each object once, so that a circle of references ends and each object is reached by the shortest route. */
function reach(
  starts: ResolvedReference[],
  referencesOf: Resolved["referencesOf"],
  known: SharedObject[],
): Use[] {
  const seen = new Set(known.map(({ key }) => key));
  const uses: Use[] = [];
  const follow = (reference: ResolvedReference, start: ResolvedReference): void => {
    // A reference that matches several objects is not followed: a person must choose one.
    const [object] = reference.targets;
    if (!object || reference.targets.length > 1 || seen.has(object.key)) return;
    seen.add(object.key);
    uses.push({ object, reference, start });
  };
  for (const start of starts) follow(start, start);
  for (const { object, start } of uses)
    for (const reference of referencesOf(object)) follow(reference, start);
  return uses;
}

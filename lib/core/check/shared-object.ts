import type { Definition, SharedObject } from "@/lib/core/model/types";

/** Spelt out because a spread that adds fields is many times slower, and this runs for every object. */
export function sharedObject(
  definition: Definition,
  documentId: number,
  deadReason: string | null,
): SharedObject {
  const { key, path, label, json, sourceJson, nameKey, slugKey, references, faults } = definition;
  return { key, path, label, json, sourceJson, nameKey, slugKey, references, faults, documentId, deadReason };
}

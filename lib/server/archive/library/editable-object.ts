import { OBJECT_FIELDS, type ObjectFields } from "@/lib/api/objects";
import { stagesOf } from "@/lib/core/check/stages";
import { asObject, asText } from "@/lib/core/format/json";
import { idOfKey, typeOfKey } from "@/lib/core/format/keys";
import { valueAt } from "@/lib/core/format/pointer";
import type { HeldObject } from "@/lib/server/archive/stored-checks/load-objects";
import { loadSources } from "@/lib/server/archive/stored-checks/load-sources";
import type { Tx } from "@/lib/server/platform/db/client";

/** The fields that a person can change, with fixes applied; `null` for a medium, and for what a resolution made. */
export async function editableFields(
  tx: Tx,
  { key, documentId, path }: HeldObject,
): Promise<ObjectFields | null> {
  if (key.startsWith("media.") || !/^\/objects\/(authors|taxonomies)\/\d+$/.test(path)) return null;
  const [source] = await loadSources(tx, [documentId]);
  const defined = asObject(source && valueAt(stagesOf(source.record, source.changes).fixed, path));
  if (asText(defined.id) !== idOfKey(key)) return null;
  const names = OBJECT_FIELDS.get(typeOfKey(key)) ?? ["name"];
  return Object.fromEntries(names.map((name) => [name, asText(defined[name])]));
}

import { asText } from "@/lib/core/format/json";
import { idOfKey } from "@/lib/core/format/keys";
import { StoredObject } from "@/lib/server/archive/stored-checks/stored-json";
import type { Tx } from "@/lib/server/platform/db/client";
import { parseStored } from "@/lib/server/platform/db/parse-stored";
import { storable } from "@/lib/server/platform/db/storable";

/** An object's name. One that has none goes by its file's name, or else by its id. */
export function labelOf({ key, label, json }: { key: string; label: string; json: string }): string {
  if (label) return label;
  const [path = ""] = asText(parseStored(StoredObject, json).url).split(/[?#]/);
  const file = path.slice(path.lastIndexOf("/") + 1);
  return /^[^:]{1,100}\.\w{2,4}$/.test(file) ? file : idOfKey(key);
}

/** The name of each of those objects that exists. */
export async function labelsOf(tx: Tx, keys: readonly string[]): Promise<Map<string, string>> {
  if (keys.length === 0) return new Map();
  const rows = await tx.sharedObject.findMany({
    where: { key: { in: keys.map(storable) } },
    select: { key: true, label: true, json: true },
  });
  return new Map(rows.map((row) => [row.key, labelOf(row)]));
}

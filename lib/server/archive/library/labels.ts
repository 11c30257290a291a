import { idOfKey } from "@/lib/core/format/keys";
import type { Tx } from "@/lib/server/platform/db/client";
import { storable } from "@/lib/server/platform/db/storable";

/** The name of each of those objects that exists; its id if it has none. */
export async function labelsOf(tx: Tx, keys: readonly string[]): Promise<Map<string, string>> {
  if (keys.length === 0) return new Map();
  const rows = await tx.$queryRaw<{ key: string; label: string }[]>`
    SELECT key, label FROM shared_object WHERE key = ANY(${keys.map(storable)}::text[])`;
  return new Map(rows.map(({ key, label }) => [key, label || idOfKey(key)]));
}

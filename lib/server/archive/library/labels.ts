import { idOfKey } from "@/lib/core/format/keys";
import type { Tx } from "@/lib/server/platform/db/client";
import { storable } from "@/lib/server/platform/db/storable";

/** The name of each of those objects that exists; its id if it has none. */
export async function labelsOf(tx: Tx, keys: readonly string[]): Promise<Map<string, string>> {
  if (keys.length === 0) return new Map();
  const rows = await tx.sharedObject.findMany({
    where: { key: { in: keys.map(storable) } },
    select: { key: true, label: true },
  });
  return new Map(rows.map(({ key, label }) => [key, label || idOfKey(key)]));
}

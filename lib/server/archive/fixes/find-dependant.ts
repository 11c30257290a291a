import { StoredChange } from "@/lib/server/archive/stored-checks/stored-json";
import type { Tx } from "@/lib/server/platform/db/client";
import { parseStored } from "@/lib/server/platform/db/parse-stored";

/**
 * The label of a later fix that changed something inside a value which this fix wrote or added to.
 * Changes go by position, so without this fix that one could land on another item.
 */
export async function findDependant(tx: Tx, fixId: number): Promise<string | undefined> {
  const pairs = await tx.$queryRaw<{ own: string; later: string; label: string }[]>`
    SELECT own.json AS own, later.json AS later, f.label
    FROM change own
      JOIN change later ON later.document_id = own.document_id AND later.id > own.id AND later.fix_id <> own.fix_id
      JOIN fix f ON f.id = later.fix_id AND f.undone_at IS NULL
    WHERE own.fix_id = ${fixId} ORDER BY later.id DESC`;
  return pairs.find((pair) => {
    const [own, later] = [parseStored(StoredChange, pair.own), parseStored(StoredChange, pair.later)];
    return (own.op === "set" || own.op === "append") && later.pointer.startsWith(`${own.pointer}/`);
  })?.label;
}

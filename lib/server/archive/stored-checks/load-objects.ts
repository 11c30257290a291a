import type { SharedObject } from "@/lib/core/model/types";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { db, Prisma } from "@/lib/server/platform/db/client";
import { parseStored } from "@/lib/server/platform/db/parse-stored";
import { StoredFindings, StoredReferences } from "./stored-json";

/** Of two definitions, the one with the lower priority wins. */
export interface HeldObject extends SharedObject {
  priority: number;
}

type ObjectRow = Omit<HeldObject, "references" | "faults"> & { refs: string; faults: string };

export async function selectObjects(tx: Sql, condition: Prisma.Sql): Promise<HeldObject[]> {
  const rows = await tx.$queryRaw<ObjectRow[]>`
    SELECT key, document_id AS "documentId", priority, path, label, json, source_json AS "sourceJson",
      name_key AS "nameKey", slug_key AS "slugKey", refs, faults, dead_reason AS "deadReason"
    FROM shared_object WHERE ${condition}`;
  return rows.map((row) => ({
    key: row.key,
    path: row.path,
    label: row.label,
    json: row.json,
    sourceJson: row.sourceJson,
    nameKey: row.nameKey,
    slugKey: row.slugKey,
    // Most objects have neither, and an ingest loads very many.
    references: row.refs === "[]" ? [] : parseStored(StoredReferences, row.refs),
    faults: row.faults === "[]" ? [] : parseStored(StoredFindings, row.faults),
    documentId: row.documentId,
    deadReason: row.deadReason,
    priority: row.priority,
  }));
}

/** The winning definitions of those keys that have one. */
export async function loadObjects(keys: readonly string[], tx: Sql = db()): Promise<HeldObject[]> {
  return keys.length ? selectObjects(tx, Prisma.sql`key = ANY(${keys}::text[])`) : [];
}

import type { Analysis, Definition, Identity } from "@/lib/core/model/types";
import type { Json } from "@/lib/core/format/json";
import type { Bulk } from "@/lib/server/platform/db/bulk";
import { storable } from "@/lib/server/platform/db/storable";
import type { HeldObject } from "./load-objects";
import { SUPERSEDED_PRIORITY } from "./rank-documents";
import type { StoredSet } from "./stored-set";
import { parseStored } from "@/lib/server/platform/db/parse-stored";
import { StoredObject } from "./stored-json";
import { requireAlone } from "./lock";

interface Definer {
  analysis: Analysis;
  identity: Identity;
  priority: number;
}

/** Something that changed for the documents that look it up. */
export interface Invalidation {
  key: string;
  reason: string;
}

const urlOf = ({ json }: Definition): Json | undefined => parseStored(StoredObject, json).url;

/** Whether a document that uses the object could tell the two apart. */
function looksTheSame(a: HeldObject, b: HeldObject): boolean {
  if (a.json !== b.json || a.sourceJson !== b.sourceJson) return false;
  if (a.faults.length + b.faults.length + a.references.length === 0) return true;
  // Their findings and fixes name the defining document and the place in it.
  return (
    a.documentId === b.documentId &&
    a.path === b.path &&
    JSON.stringify(a.faults) === JSON.stringify(b.faults)
  );
}

function invalidationsOf(
  key: string,
  before: HeldObject | undefined,
  after: HeldObject | undefined,
): Invalidation[] {
  const displacedLive =
    before && before.documentId !== after?.documentId && before.priority < SUPERSEDED_PRIORITY;
  if (before && after && !displacedLive && looksTheSame(before, after)) return [];
  const label = storable((after ?? before)?.label ?? "").slice(0, 120);
  const happened = !before ? "arrived" : after ? "was changed" : "was removed";
  const reason = `${label ? `“${label}”` : "An object"}, which it uses, ${happened}`;
  const keys = new Set([key, before?.nameKey, before?.slugKey, after?.nameKey, after?.slugKey]);
  return [...keys].flatMap((invalidated) => (invalidated ? [{ key: invalidated, reason }] : []));
}

function rowOf(object: HeldObject) {
  return {
    key: object.key,
    document_id: object.documentId,
    priority: object.priority,
    path: object.path,
    label: storable(object.label.slice(0, 500)),
    json: object.json,
    source_json: object.sourceJson,
    name_key: object.nameKey,
    slug_key: object.slugKey,
    refs: JSON.stringify(object.references),
    faults: JSON.stringify(object.faults),
    dead_reason: object.deadReason,
  };
}

/**
 * Compares each document's definitions with the stored ones, and stores the one with the lowest priority.
 * `held` are the stored objects that came from these documents. They are dropped and decided again.
 */
export async function claimObjects(
  bulk: Bulk,
  set: StoredSet,
  definers: readonly Definer[],
  held: readonly HeldObject[],
): Promise<Invalidation[]> {
  const before = new Map<string, HeldObject | undefined>(held.map((object) => [object.key, object]));
  for (const { key } of held) set.objects.set(key, null);
  for (const { analysis } of definers) for (const { key } of analysis.definitions) set.objects.get(key);
  await set.load();

  for (const { analysis, identity, priority } of definers) {
    if (identity.standing === "repeat") continue;
    for (const definition of analysis.definitions) {
      const holder = set.objects.get(definition.key);
      if (holder && holder.priority <= priority) continue;
      if (!before.has(definition.key)) before.set(definition.key, holder);
      const old = before.get(definition.key);
      const deadReason = old?.deadReason && urlOf(old) === urlOf(definition) ? old.deadReason : null;
      set.objects.set(definition.key, {
        documentId: identity.documentId,
        deadReason,
        priority,
        ...definition,
      });
    }
  }

  const invalidations: Invalidation[] = [];
  const stale: string[] = [];
  const fresh: ReturnType<typeof rowOf>[] = [];
  for (const [key, old] of before) {
    const winner = set.objects.get(key);
    const row = winner && rowOf(winner);
    if (old && row && JSON.stringify(rowOf(old)) === JSON.stringify(row)) continue;
    if (old) stale.push(key);
    if (row) fresh.push(row);
    invalidations.push(...invalidationsOf(key, old, winner));
  }
  if (stale.length + fresh.length > 0) requireAlone(bulk);
  if (stale.length) await bulk.$executeRaw`DELETE FROM shared_object WHERE key = ANY(${stale}::text[])`;
  await bulk.copy("shared_object", fresh);
  return invalidations;
}

import { isDeepStrictEqual } from "node:util";
import { stagesOf } from "@/lib/core/check/stages";
import type { Analysis, Change, Policy } from "@/lib/core/model/types";
import { isJsonObject, type Json, type JsonObject } from "@/lib/core/format/json";
import { isWithin, valueAt } from "@/lib/core/format/pointer";
import { analyseSource, recordOf } from "@/lib/server/archive/stored-checks/load-sources";
import type { Rank } from "@/lib/server/archive/stored-checks/rank-documents";
import type { Bulk } from "@/lib/server/platform/db/bulk";
import { groupBy } from "@/lib/server/platform/db/pages";
import { storeChanges, type NewChange } from "@/lib/server/archive/fixes/store-changes";
import { parseStored } from "@/lib/server/platform/db/parse-stored";
import { StoredChange } from "@/lib/server/archive/stored-checks/stored-json";

export type Inheritance = {
  decision_id: number | null;
  decision: string | null;
  decided_digest: string | null;
  decided_via: string | null;
  decided_by: string | null;
  assignee_id: string | null;
};

export const NO_INHERITANCE: Inheritance = {
  decision_id: null,
  decision: null,
  decided_digest: null,
  decided_via: null,
  decided_by: null,
  assignee_id: null,
};

interface Revision extends Rank {
  id: number;
  batchId: string;
  text: string;
  analysis: Analysis;
}

type OldChange = { document_id: number; fix_id: number; cause: string | null; json: string; label: string };

const upgraded = (text: string): JsonObject => stagesOf(recordOf(text), []).upgraded;

/** A change still applies if its pointer leads to the same value and, within `objects`, to the same object. */
function stillApplies({ pointer }: Change, before: JsonObject, after: JsonObject): boolean {
  const owner = /^\/objects\/[^/]+\/\d+/.exec(pointer)?.[0];
  const ownerOf = (document: JsonObject): Json | undefined => {
    const object = owner === undefined ? undefined : valueAt(document, owner);
    return isJsonObject(object) ? [object.type ?? null, object.id ?? null] : undefined;
  };
  return (
    isDeepStrictEqual(valueAt(before, pointer), valueAt(after, pointer)) &&
    isDeepStrictEqual(ownerOf(before), ownerOf(after))
  );
}

async function carryChanges(bulk: Bulk, revisions: Revision[], ids: number[], policy: Policy): Promise<void> {
  const old = await bulk.$queryRaw<OldChange[]>`
    SELECT c.document_id, c.fix_id, c.cause, c.json, f.label FROM change c JOIN fix f ON f.id = c.fix_id
    WHERE c.document_id = ANY(${ids}::int[]) AND f.undone_at IS NULL ORDER BY c.id`;
  if (old.length === 0) return;
  const changesOf = groupBy(old, (change) => change.document_id);
  const sources = await bulk.$queryRaw<{ id: number; text: string }[]>`
    SELECT document_id AS id, text FROM source WHERE document_id = ANY(${[...changesOf.keys()]}::int[])`;
  const textOf = new Map(sources.map(({ id, text }) => [id, text]));

  const carried: NewChange[] = [];
  const audit = [];
  for (const revision of revisions) {
    const { id, batchId, text, previous } = revision;
    const changes = changesOf.get(previous?.id ?? 0);
    if (!previous || !changes) continue;
    const [before, after] = [upgraded(textOf.get(previous.id) ?? text), upgraded(text)];
    const kept: Change[] = [];
    const outdated: { pointer: string; label: string }[] = [];
    for (const { fix_id: fixId, cause, json, label } of changes) {
      const change = parseStored(StoredChange, json);
      const orphaned = outdated.some(({ pointer }) => isWithin(change.pointer, pointer));
      if (!orphaned && stillApplies(change, before, after)) {
        kept.push(change);
        carried.push({ fixId, documentId: id, cause, change });
      } else {
        outdated.push({ pointer: change.pointer, label });
      }
    }
    revision.analysis = analyseSource(recordOf(text), kept, policy);
    for (const label of new Set(outdated.map((change) => change.label))) {
      const summary = `“${label}” was not carried over, because the corrected export changed that place`;
      audit.push({
        actor_name: "Galley",
        action: "fix.outdate",
        summary,
        batch_id: batchId,
        document_id: id,
      });
    }
  }
  await storeChanges(bulk, carried, new Map(revisions.map(({ id, batchId }) => [id, batchId])));
  await bulk.copy("audit", audit);
}

/**
 * Hands each revision the fixes that still apply, analysing it again with them, and returns the decision
 * and assignee of what it replaces, by that document's id. The decision holds only if the content is the same.
 */
export async function carryOver(
  bulk: Bulk,
  documents: readonly Revision[],
  policy: Policy,
): Promise<Map<number, Inheritance>> {
  const revisions = documents.filter(({ previous }) => previous);
  if (revisions.length === 0) return new Map();
  const ids = revisions.map(({ previous }) => previous?.id ?? 0);
  await carryChanges(bulk, revisions, ids, policy);
  const rows = await bulk.$queryRaw<({ id: number } & Inheritance)[]>`
    SELECT id, decision_id, decision, decided_digest, decided_via, decided_by, assignee_id
    FROM document WHERE id = ANY(${ids}::int[]) ORDER BY id FOR UPDATE`;
  return new Map(rows.map(({ id, ...inheritance }) => [id, inheritance]));
}

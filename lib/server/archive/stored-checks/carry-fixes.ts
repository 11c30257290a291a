import { stagesOf } from "@/lib/core/check/stages";
import { applyChanges } from "@/lib/core/fixes/apply-changes";
import { blockPointer, madeBy, movesText, placesOf } from "@/lib/core/fixes/block-operations";
import { INSERT_BLOCK } from "@/lib/core/fixes/insert-block";
import type { JsonObject } from "@/lib/core/format/json";
import { isWithin } from "@/lib/core/format/pointer";
import { policyFor } from "@/lib/core/model/policy";
import type { Analysis, Policy } from "@/lib/core/model/types";
import { followChanges, type LaidChange } from "@/lib/core/revisions/follow-changes";
import type { Bulk } from "@/lib/server/platform/db/bulk";
import { groupBy } from "@/lib/server/platform/db/pages";
import { parseStored } from "@/lib/server/platform/db/parse-stored";
import { findFixSources, type FixSource } from "./find-fix-sources";
import { analyseSource, recordOf } from "./load-sources";
import type { Located, Ranking } from "./rank-documents";
import { redoReplacement } from "./redo-replacement";
import { storeChanges, type NewChange } from "./store-changes";
import { StoredChange } from "./stored-json";
import { loadStranded, noteStranded, type StoredStranded } from "./stranded-edits";

interface Laid extends LaidChange {
  documentId: number;
  cause: string | null;
  label: string;
  actorName: string;
  /** JSON `Replacement`, if the fix is a "find and replace". */
  replacement: string | null;
}

interface Stored {
  changes: Map<number, Laid[]>;
  stranded: Map<number, StoredStranded[]>;
  upgraded(id: number): JsonObject;
}

interface Carried {
  changes: Laid[];
  outdated: Laid[];
  stranded: StoredStranded[];
}

async function loadLaid(bulk: Bulk, ids: number[]): Promise<Map<number, Laid[]>> {
  const rows = await bulk.$queryRaw<(Omit<Laid, "change"> & { json: string })[]>`
    SELECT c.document_id AS "documentId", c.fix_id AS "fixId", c.cause, c.json, f.label, f.kind = 'edit' AS edit,
      f.actor_name AS "actorName", CASE WHEN f.kind = 'find-and-replace' THEN f.answer END AS replacement
    FROM change c JOIN fix f ON f.id = c.fix_id
    WHERE c.document_id = ANY(${ids}::int[]) AND f.undone_at IS NULL ORDER BY c.id`;
  const laid = rows.map((row) => Object.assign(row, { change: parseStored(StoredChange, row.json) }));
  return groupBy(laid, ({ documentId }) => documentId);
}

const isTaken = ({ takes }: FixSource, { edit, fixId, replacement }: Laid): boolean =>
  takes === "fixes" || (takes === "edits" ? edit || replacement !== null : takes === fixId);

/** The fixes that a document has, or that are known not to fit it. */
const settledOn = (id: number, { changes, stranded }: Omit<Stored, "upgraded">): Set<number> =>
  new Set([...(changes.get(id) ?? []), ...(stranded.get(id) ?? [])].map(({ fixId }) => fixId));

const withChanges = (document: JsonObject, changes: readonly Laid[]): JsonObject =>
  applyChanges(
    document,
    changes.map(({ change }) => change),
  );

function overlaps({ change }: Laid, pointer: string): boolean {
  if (change.op.startsWith("append")) return false;
  const places = change.op === INSERT_BLOCK ? [blockPointer(madeBy(change) ?? -1)] : placesOf(change);
  return places.some((place) => isWithin(pointer, place) || isWithin(place, pointer));
}

/** Makes a "find and replace" again wherever this record has its text and the source had not. */
function redoInto(documentId: number, laid: Laid, stored: Stored, carried: Carried): void {
  const { fixId, replacement, documentId: sourceId } = laid;
  if (replacement === null) return;
  const own = (stored.changes.get(documentId) ?? []).concat(carried.changes);
  const redone = redoReplacement(withChanges(stored.upgraded(documentId), own), replacement).filter(
    ({ pointer }) =>
      !own.some(
        (later) => later.edit && !movesText(later.change) && later.fixId > fixId && overlaps(later, pointer),
      ),
  );
  if (redone.length === 0) return;
  if (!carried.outdated.some((outdated) => outdated.fixId === fixId)) {
    // If a later change brought the text back in the source too, the same export must give the same article.
    const source = withChanges(stored.upgraded(sourceId), stored.changes.get(sourceId) ?? []);
    if (redoReplacement(source, replacement).length > 0) return;
  }
  carried.changes = carried.changes.concat(redone.map((change) => ({ ...laid, change })));
  carried.outdated = carried.outdated.filter((outdated) => outdated.fixId !== fixId);
}

/** Tries each source in turn. An edit is stranded only if it follows from none of them. */
function carryInto(documentId: number, sources: FixSource[], stored: Stored): Carried {
  const carried: Carried = { changes: [], outdated: [], stranded: [] };
  const settled = settledOn(documentId, stored);
  const stranded = new Map<number, StoredStranded>();
  const replacements = new Map<number, Laid>();
  const after = stored.upgraded(documentId);

  for (const source of sources) {
    const changes = stored.changes.get(source.sourceId) ?? [];
    const wanted = (laid: LaidChange): boolean => !settled.has(laid.fixId) && isTaken(source, laid as Laid);
    if (!changes.some(wanted)) continue;
    for (const laid of changes) {
      if (laid.replacement !== null && wanted(laid) && !replacements.has(laid.fixId))
        replacements.set(laid.fixId, laid);
    }
    const authors = new Map(changes.map(({ fixId, actorName }) => [fixId, actorName]));
    const ownEdits = (stored.changes.get(documentId) ?? [])
      .concat(carried.changes)
      .filter(({ edit, change }) => edit || change.op === INSERT_BLOCK);
    // An edit must not overwrite a later one, or one that its author never saw.
    const taken = (pointer: string, fixId: number): boolean =>
      ownEdits.some((own) => (own.fixId > fixId || !authors.has(own.fixId)) && overlaps(own, pointer));
    const outcome = followChanges(changes, {
      before: stored.upgraded(source.sourceId),
      after,
      wanted,
      taken,
    });

    // A replacement that empties a block removes it, which would take an editor's text with it.
    const spares = ({ replacement, change, fixId }: Laid): boolean =>
      replacement === null || change.op !== "remove" || !taken(change.pointer, fixId);
    carried.changes = carried.changes.concat(outcome.carried.filter(spares));
    // Only the revision that is replaced is news. The others are tried again at every check.
    if (source.takes === "fixes") carried.outdated = carried.outdated.concat(outcome.outdated);
    const followed = new Set(outcome.carried.map(({ fixId }) => fixId));
    for (const fixId of [...followed, ...outcome.needless]) {
      settled.add(fixId);
      stranded.delete(fixId);
    }
    // An edit that was kept without fitting follows from there on, but still nobody has seen it.
    for (const edit of stored.stranded.get(source.sourceId) ?? []) {
      if (followed.has(edit.fixId) && edit.seenBy === null) stranded.set(edit.fixId, { ...edit, documentId });
    }
    for (const edit of outcome.stranded) {
      const actorName = authors.get(edit.fixId) ?? "";
      if (!stranded.has(edit.fixId))
        stranded.set(edit.fixId, { ...edit, documentId, actorName, seenBy: null });
    }
  }
  carried.stranded = [...stranded.values()];
  for (const laid of [...replacements.values()].sort((a, b) => a.fixId - b.fixId))
    redoInto(documentId, laid, stored, carried);
  return carried;
}

/** Nobody has to compare the same two versions twice. */
async function markSeenBefore(bulk: Bulk, edits: StoredStranded[]): Promise<void> {
  if (edits.length === 0) return;
  const seen = await bulk.$queryRaw<{ documentId: number }[]>`
    SELECT DISTINCT document_id AS "documentId" FROM stranded_edit
    WHERE fix_id = ANY(${edits.map(({ fixId }) => fixId)}::int[]) AND seen_by IS NOT NULL`;
  const nameOf = ({ fixId, passages }: StoredStranded): string =>
    JSON.stringify([fixId, passages.map(({ now }) => now)]);
  const earlier = await loadStranded(
    bulk,
    seen.map(({ documentId }) => documentId),
  );
  const seenBy = new Map(earlier.filter((edit) => edit.seenBy).map((edit) => [nameOf(edit), edit.seenBy]));
  for (const edit of edits) edit.seenBy = seenBy.get(nameOf(edit)) ?? null;
}

function auditRows({ id, batchId }: Located, { outdated, stranded }: Carried) {
  const labels = new Set(outdated.map(({ label }) => label));
  return [
    ...Array.from(
      labels,
      (label) => `“${label}” was not carried over, because the corrected export changed that place`,
    ),
    ...stranded.map(
      ({ actorName }) => `An edit by ${actorName} could not follow its text into this revision`,
    ),
  ].map((summary) => ({
    actor_name: "Galley",
    action: "fix.outdate",
    summary,
    batch_id: batchId,
    document_id: id,
  }));
}

/**
 * Lays over each document of a page the changes that belong to it but were made on another record, and analyses it
 * again with them. An edit that cannot follow its text is stored as stranded, which blocks the document.
 * Only records that are `arriving` have their `text`, as they are not stored yet.
 */
export async function carryFixes(
  bulk: Bulk,
  page: Ranking<Located & { analysis: Analysis; text?: string }>,
  policy: Policy,
  arriving: boolean,
): Promise<void> {
  const sourcesOf = await findFixSources(bulk, page, arriving);
  if (sourcesOf.size === 0) return;
  const idsOf = (sources: FixSource[]): number[] => sources.flatMap((s) => [s.targetId, s.sourceId]);
  const changes = await loadLaid(bulk, idsOf([...sourcesOf.values()].flat()));
  if (changes.size === 0) return;
  const strandedRows = await loadStranded(bulk, idsOf([...sourcesOf.values()].flat()));
  const stranded = groupBy(strandedRows, ({ documentId }) => documentId);

  const targets = page.ranked.flatMap((document) => {
    const settled = settledOn(document.id, { changes, stranded });
    const sources = (sourcesOf.get(document.id) ?? []).filter((source) =>
      changes.get(source.sourceId)?.some((laid) => isTaken(source, laid) && !settled.has(laid.fixId)),
    );
    return sources.length > 0 ? [{ document, sources }] : [];
  });
  if (targets.length === 0) return;
  const rows = await bulk.$queryRaw<{ id: number; text: string }[]>`
    SELECT document_id AS id, text FROM source
    WHERE document_id = ANY(${targets.flatMap(({ sources }) => idsOf(sources))}::int[])`;
  const texts = new Map(rows.map(({ id, text }) => [id, text]));
  for (const { document } of targets) if (document.text) texts.set(document.id, document.text);
  const recordAt = (id: number): ReturnType<typeof recordOf> => recordOf(texts.get(id) ?? "{}");
  const stored: Stored = { changes, stranded, upgraded: (id) => stagesOf(recordAt(id), []).upgraded };

  const results = targets.map(({ document, sources }) => ({
    document,
    ...carryInto(document.id, sources, stored),
  }));
  const newlyStranded = results.flatMap((result) => result.stranded);
  await markSeenBefore(bulk, newlyStranded);
  for (const { document, ...carried } of results) {
    for (const edit of carried.stranded) noteStranded(document.identity, edit);
    if (carried.changes.length === 0) continue;
    const all = (changes.get(document.id) ?? []).concat(carried.changes).map(({ change }) => change);
    document.analysis = analyseSource(recordAt(document.id), all, policyFor(policy, document.batchId));
  }

  await storeChanges(
    bulk,
    results.flatMap(({ document, changes }) =>
      changes.map((laid): NewChange => ({ ...laid, documentId: document.id })),
    ),
    new Map(results.map(({ document: { id, batchId } }) => [id, batchId])),
  );
  await bulk.copy(
    "stranded_edit",
    newlyStranded.map(({ documentId, fixId, passages, kept, seenBy }) => {
      return {
        document_id: documentId,
        fix_id: fixId,
        passages: JSON.stringify(passages),
        kept,
        seen_by: seenBy,
      };
    }),
  );
  await bulk.copy(
    "audit",
    results.flatMap((result) => auditRows(result.document, result)),
  );
}

import type { HistoryEvent } from "@/lib/api/desk";
import { stagesOf } from "@/lib/core/check/stages";
import type { Change } from "@/lib/core/model/types";
import { applyChanges } from "@/lib/core/fixes/apply-changes";
import { isBlockOperation } from "@/lib/core/fixes/block-operations";
import { describeBlocks } from "@/lib/core/fixes/describe-blocks";
import { contrast } from "@/lib/core/fixes/show-value";
import { asList, asObject, asText, type Json, type JsonObject } from "@/lib/core/format/json";
import { isWithin, valueAt } from "@/lib/core/format/pointer";
import { plainText } from "@/lib/core/html/plain-text";
import { loadSources } from "@/lib/server/archive/stored-checks/load-sources";
import { db } from "@/lib/server/platform/db/client";
import { groupBy } from "@/lib/server/platform/db/pages";
import { referencesOf } from "@/lib/server/archive/preview-model/referenced-keys";
import type { DateWriter } from "@/lib/server/review/desk/view/passages";
import { labelsOf } from "@/lib/server/archive/library/labels";
import { parseStored } from "@/lib/server/platform/db/parse-stored";
import { StoredChange } from "@/lib/server/archive/stored-checks/stored-json";

interface FixChange {
  fixId: number;
  ownerId: number;
  change: Change;
  undone: boolean;
}

type Diff = NonNullable<HistoryEvent["diffs"]>[number];

const DIFFS_PER_FIX = 3;
const NAMED_LIST = /^\/metadata\/(authors|taxonomies)/;

async function changesOn(ownerIds: number[]): Promise<FixChange[]> {
  const rows = await db().change.findMany({
    where: { documentId: { in: ownerIds } },
    include: { fix: { select: { undoneAt: true } } },
    orderBy: { id: "asc" },
  });
  return rows.map(({ fixId, documentId, json, fix }) => ({
    fixId,
    ownerId: documentId,
    change: parseStored(StoredChange, json),
    undone: fix.undoneAt !== null,
  }));
}

/** A byline, a list of tags or a medium by name, since ids would mean nothing to an editor. */
async function listInWords(document: JsonObject, pointer: string): Promise<string> {
  const references = referencesOf(document).filter(({ path }) => isWithin(path, pointer));
  const labels = await labelsOf(
    db(),
    references.map(({ key }) => key),
  );
  const lines = references.map(({ key, path }) => {
    const { id, role, location, contribution } = asObject(valueAt(document, path));
    return [labels.get(key) ?? id, role, location, contribution].map(asText).filter(Boolean).join(", ");
  });
  return lines.join("\n");
}

async function diffAt(
  pointer: string,
  before: JsonObject,
  after: JsonObject,
  date: DateWriter,
): Promise<Diff> {
  const refers = (document: JsonObject): boolean =>
    pointer.startsWith("/content/") && referencesOf(document).some(({ path }) => isWithin(path, pointer));
  if (NAMED_LIST.test(pointer) || refers(before) || refers(after)) {
    const named = { before: await listInWords(before, pointer), after: await listInWords(after, pointer) };
    if (NAMED_LIST.test(pointer) || named.before !== named.after) return named;
  }
  const readable = (value: Json | undefined): Json | undefined => {
    if (typeof value === "number" && /\/(created|published|updated)$/.test(pointer)) return date(value);
    if (pointer.endsWith("/author_names")) return asList(value).map(asText).join(", ");
    return asObject(value).html ?? value;
  };
  const [from, to] = [before, after].map((document) => readable(valueAt(document, pointer)));
  const [said, says] = [from, to].map((value) => (typeof value === "string" ? plainText(value) : value));
  // Markup is shown only where the words alone would show no difference.
  const sides = said === says ? [from, to] : [said, says];
  if (sides.every((side) => typeof side === "string" && side.length < 2000)) {
    return { before: asText(sides[0]), after: asText(sides[1]) };
  }
  return contrast(sides[0], sides[1]);
}

/** Replays one document's fixes in order, to show what each did when it was made. */
async function diffsByFix(
  upgraded: JsonObject,
  stored: FixChange[],
  concerns: (change: FixChange) => boolean,
  date: DateWriter,
) {
  const diffs = new Map<number, Diff[]>();
  let document = upgraded;
  for (const [fixId, changes] of groupBy(stored, (one) => one.fixId)) {
    const after = applyChanges(
      document,
      changes.map(({ change }) => change),
    );
    const pointers = changes
      .filter((one) => concerns(one) && !/^\/objects\/\w+$/.test(one.change.pointer))
      .map(({ change: { pointer } }) => NAMED_LIST.exec(pointer)?.[0] ?? pointer);
    const shown = [...new Set(pointers)].slice(0, DIFFS_PER_FIX);
    const operation = changes.find((one) => concerns(one) && isBlockOperation(one.change))?.change;
    diffs.set(
      fixId,
      operation
        ? [describeBlocks(operation, document, after)]
        : await Promise.all(shown.map((pointer) => diffAt(pointer, document, after, date))),
    );
    if (!changes[0]?.undone) document = after;
  }
  return diffs;
}

/** The fixes to an article's revisions, and to the objects that it uses but other documents define. */
export async function fixEvents(
  id: number,
  revisionIds: number[],
  open: boolean,
  date: DateWriter,
): Promise<HistoryEvent[]> {
  const borrowed = await db().$queryRaw<{ ownerId: number; path: string }[]>`
    SELECT o.document_id AS "ownerId", o.path FROM usage u JOIN shared_object o ON o.key = u.key
    WHERE u.document_id = ${id} AND u.role <> 'watched'`;
  const concerns = ({ ownerId, change }: FixChange): boolean =>
    revisionIds.includes(ownerId) ||
    borrowed.some((object) => object.ownerId === ownerId && isWithin(change.pointer, object.path));
  const stored = await changesOn([...new Set([...revisionIds, ...borrowed.map(({ ownerId }) => ownerId)])]);

  // A fix that was carried over several revisions is listed once, with its effect on this revision if it has
  // one.
  const ownerOf = new Map<number, number>();
  for (const one of stored)
    if (concerns(one) && ownerOf.get(one.fixId) !== id) ownerOf.set(one.fixId, one.ownerId);
  if (ownerOf.size === 0) return [];

  const diffs = new Map<number, Map<number, Diff[]>>();
  for (const source of await loadSources(db(), [...new Set(ownerOf.values())])) {
    const own = stored.filter(({ ownerId }) => ownerId === source.id);
    diffs.set(source.id, await diffsByFix(stagesOf(source.record, []).upgraded, own, concerns, date));
  }
  const fixIds = [...ownerOf.keys()];
  const fixes = await db().fix.findMany({ where: { id: { in: fixIds } } });
  const reach = await db().fixReach.groupBy({
    by: ["fixId"],
    where: { fixId: { in: fixIds } },
    _sum: { documents: true },
  });

  return fixes.map((fix) => {
    const ownerId = ownerOf.get(fix.id) ?? id;
    const documentId = revisionIds.includes(ownerId) ? ownerId : id;
    const documents = reach.find(({ fixId }) => fixId === fix.id)?._sum.documents ?? 1;
    return {
      kind: "fix",
      at: fix.createdAt.toISOString(),
      actorName: fix.actorName,
      summary: fix.kind === "edit" ? fix.label : `Fixed: ${fix.label}`,
      documentId,
      undone: fix.undoneAt !== null,
      undoFixId: open && !fix.undoneAt && documentId === id ? fix.id : undefined,
      others: fix.kind === "edit" ? 0 : documents - 1,
      diffs: diffs.get(ownerId)?.get(fix.id),
    };
  });
}

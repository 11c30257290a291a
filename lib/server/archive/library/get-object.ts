import type { ObjectDetail } from "@/lib/api/objects";
import type { PreviewModel } from "@/lib/api/preview";
import { idOfKey, withId } from "@/lib/core/format/keys";
import { addSavedPictures } from "@/lib/server/archive/site-look/add-saved-pictures";
import { loadObjects } from "@/lib/server/archive/stored-checks/load-objects";
import { readPolicy } from "@/lib/server/archive/stored-checks/policy";
import { db } from "@/lib/server/platform/db/client";
import { storable } from "@/lib/server/platform/db/storable";
import { gatherObjects } from "@/lib/server/archive/preview-model/build-model";
import { outgoingLookups } from "@/lib/server/archive/preview-model/lookups";
import { Refusal } from "@/lib/server/platform/base/errors";
import { countReach } from "./count-reach";
import { editableFields } from "./editable-object";
import { labelsOf } from "./labels";
import { objectRows } from "./object-rows";

export async function getObject(wanted: string): Promise<ObjectDetail> {
  const key = storable(wanted);
  const [[object], [row], policy] = await Promise.all([
    loadObjects([key]),
    objectRows([key]),
    readPolicy(db()),
  ]);
  if (!object || !row) throw new Refusal("not_found", "Nothing in the archive has that key.");

  const { merges } = policy;
  const absorbed = Object.entries(merges).flatMap(([other, id]) =>
    withId(other, id) === key ? [other] : [],
  );
  const { nameKey, slugKey } = object;
  const alike = [...(nameKey === null ? [] : [{ nameKey }]), ...(slugKey === null ? [] : [{ slugKey }])];
  const [reach, labels, definedBy, namesakes, editable, edits, reached] = await Promise.all([
    countReach(db(), [key]),
    labelsOf(db(), absorbed),
    db().document.findUniqueOrThrow({
      where: { id: object.documentId },
      select: { id: true, title: true, batch: { select: { name: true } } },
    }),
    db().sharedObject.findMany({
      where: { key: { not: key }, OR: alike },
      select: { key: true },
      orderBy: { priority: "asc" },
      take: 20,
    }),
    editableFields(db(), object),
    db().fix.findMany({ where: { objectKey: key, undoneAt: null }, orderBy: { id: "desc" }, take: 10 }),
    gatherObjects([key], outgoingLookups(policy, [object])),
  ]);
  const model: PreviewModel = { document: {}, objects: reached, articles: {} };
  await addSavedPictures([model], policy);
  return {
    ...row,
    uses: reach.articles,
    usesIsExact: true,
    json: object.json,
    reached,
    savedPictures: model.savedPictures,
    editable,
    edits: edits.map(({ id, label, actorName }) => ({ fixId: id, label, actorName })),
    approved: reach.approved,
    signed: reach.signed,
    definedBy: { id: definedBy.id, title: definedBy.title, batchName: definedBy.batch.name },
    faults: [
      ...object.faults.map(({ message }) => message),
      ...(object.deadReason ? [object.deadReason] : []),
    ],
    namesakes: await objectRows(namesakes.flatMap((other) => (other.key in merges ? [] : other.key))),
    absorbed: absorbed.map((other) => ({ key: other, label: labels.get(other) ?? idOfKey(other) })),
  };
}

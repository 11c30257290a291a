import type { ObjectEdit } from "@/lib/api/objects";
import type { Actor } from "@/lib/api/roles";
import { excerpt } from "@/lib/core/fixes/show-value";
import { mediumKey, typeOfKey } from "@/lib/core/format/keys";
import type { Change } from "@/lib/core/model/types";
import { lockBatch, OPEN } from "@/lib/server/archive/batch-state/lock-batch";
import { FROZEN } from "@/lib/server/archive/batch-state/signed-sql";
import { LIVE } from "@/lib/server/archive/documents/filter-sql";
import { layChanges } from "@/lib/server/archive/fixes/lay-changes";
import { loadObjects } from "@/lib/server/archive/stored-checks/load-objects";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { recheckNow } from "@/lib/server/archive/stored-checks/recheck";
import { Refusal } from "@/lib/server/platform/base/errors";
import { transaction, type Tx } from "@/lib/server/platform/db/client";
import { storable } from "@/lib/server/platform/db/storable";
import { editableFields } from "./editable-object";

/** A batch in review that will send the object. The edit is listed there, and can be undone while that is open. */
async function openBatchOf(tx: Tx, key: string, ownerId: number): Promise<string> {
  const [user] = await tx.$queryRaw<{ batchId: string }[]>`
    SELECT d.batch_id AS "batchId" FROM document d
    WHERE d.id IN (SELECT ${ownerId}::int UNION ALL SELECT document_id FROM usage WHERE key = ${key} AND role <> 'watched')
      AND d.batch_id IN (SELECT id FROM batch WHERE status::text = ANY(${OPEN}::text[])) AND ${LIVE} AND NOT ${FROZEN}
    LIMIT 1`;
  if (user) return user.batchId;
  throw new Refusal(
    "conflict",
    "No article in review uses it, so a change would not be sent. A lead can take a signed article back to review.",
  );
}

/** Renames or completes an author or taxonomy, as an edit of the document that defines it. */
export async function editObject(actor: Actor, edit: ObjectEdit): Promise<{ fixId: number | null }> {
  const { fixId, ownerId } = await transaction(async (tx) => {
    await lockChecking(tx);
    const [object] = await loadObjects([storable(edit.key)], tx);
    if (!object) throw new Refusal("not_found", "Nothing in the archive has that key.");
    const { key, path, documentId: ownerId } = object;
    const present = await editableFields(tx, object);
    if (!present) throw new Refusal("invalid", "Only an uploaded author or taxonomy can be edited here.");

    const noun = typeOfKey(key).replaceAll("_", " ");
    const seen = new Map(Object.entries(edit.seen));
    const wanted = Object.entries(edit.fields).filter(
      ([name, value]) => value !== seen.get(name) && value !== present[name],
    );
    for (const [name, value] of wanted) {
      if (!Object.hasOwn(present, name)) throw new Refusal("invalid", `This ${noun} has no field “${name}”.`);
      if (present[name] !== seen.get(name)) {
        const now = excerpt(present[name] ?? "", 0, 80);
        throw new Refusal("conflict", `Someone changed its ${name} to “${now}” while you were editing.`);
      }
      if (name === "name" && !value.trim()) throw new Refusal("invalid", `The ${noun} needs a name.`);
      if (name === "photo" && value && (await loadObjects([mediumKey("image", value)], tx)).length === 0)
        throw new Refusal("invalid", `No image has the id “${excerpt(value, 0, 80)}”.`);
    }
    if (wanted.length === 0) return { fixId: null, ownerId };

    const batchId = await openBatchOf(tx, key, ownerId);
    await lockBatch(tx, batchId, OPEN, "share");
    const changes = wanted.map(([name, typed]) => {
      const [pointer, value] = [`${path}/${name}`, typed.trim()];
      const change: Change = value ? { pointer, op: "set", value } : { pointer, op: "remove" };
      return { documentId: ownerId, change };
    });
    const [old, renamed] = [object.label, new Map(wanted).get("name")].map(
      (name) => name && excerpt(name, 0, 80),
    );
    const label = renamed ? `Renamed the ${noun} “${old}” to “${renamed}”` : `Edited the ${noun} “${old}”`;
    return {
      fixId: await layChanges(tx, actor, { label, kind: "edit", batchId, objectKey: key }, changes),
      ownerId,
    };
  });
  if (fixId !== null) await recheckNow([ownerId]);
  return { fixId };
}

import type { Draft, Edit } from "@/lib/api/edits";
import type { Actor } from "@/lib/api/roles";
import { idOfKey } from "@/lib/core/format/keys";
import { isWithin } from "@/lib/core/format/pointer";
import { recheckNow } from "@/lib/server/archive/stored-checks/recheck";
import { transaction, type Tx } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { layChanges } from "@/lib/server/archive/fixes/lay-changes";
import { labelsOf } from "@/lib/server/archive/library/labels";
import { parseStored } from "@/lib/server/platform/db/parse-stored";
import { StoredChange } from "@/lib/server/archive/stored-checks/stored-json";
import { changedMembers, draftChanges, pointerOf } from "./draft-changes";
import { locatePart, namedObjects } from "./locate-part";
import { lockForEditing } from "./lock-for-editing";
import { planSplit } from "./plan-split";

async function editConflict(tx: Tx, ownerId: number, pointer: string, name: string): Promise<Refusal> {
  const changes = await tx.$queryRaw<{ json: string; actorName: string; undone: boolean }[]>`
    SELECT c.json, f.actor_name AS "actorName", f.undone_at IS NOT NULL AS undone
    FROM change c JOIN fix f ON f.id = c.fix_id WHERE c.document_id = ${ownerId}
    ORDER BY coalesce(f.undone_at, f.created_at) DESC, c.id DESC`;
  const latest = changes.find(({ json }) => {
    const changed = parseStored(StoredChange, json).pointer;
    return isWithin(changed, pointer) || isWithin(pointer, changed);
  });
  const what = latest?.undone
    ? `${latest.actorName}’s change to the ${name} was undone`
    : `${latest?.actorName ?? "Someone"} changed the ${name}`;
  return new Refusal("conflict", `${what} while you were editing.`);
}

/** An author or taxonomy that the editor picked must exist. One that they create must have an unused id. */
async function checkObjects(tx: Tx, present: Draft, draft: Draft): Promise<void> {
  const before = new Set(namedObjects(present).map(({ key }) => key));
  const added = namedObjects(draft).filter(({ key, isNew }) => isNew || !before.has(key));
  const known = await labelsOf(
    tx,
    added.map(({ key }) => key),
  );
  const wrong = added.find(({ key, isNew }) => isNew === known.has(key));
  if (!wrong) return;
  const id = idOfKey(wrong.key);
  throw new Refusal(
    "invalid",
    wrong.isNew ? `The id “${id}” is taken.` : `Nothing of that type has the id “${id}”.`,
  );
}

/**
 * Stores an editor's correction as a fix that can be undone. Only the values that the editor changed are
 * written. If somebody else has changed one of them meanwhile, the edit is refused, so two editors never
 * overwrite each other.
 */
export async function editDocument(actor: Actor, id: number, edit: Edit): Promise<{ fixId: number | null }> {
  const { fixId, ownerId } = await transaction(async (tx) => {
    const document = await lockForEditing(tx, id);
    if (
      edit.medium !== undefined &&
      !(await tx.usage.findFirst({ where: { key: edit.medium, documentId: id } }))
    ) {
      throw new Refusal("invalid", "This article does not use that medium.");
    }

    const { ownerId, fixed, part } = await locatePart(tx, id, edit);
    if (!part && edit.path?.startsWith("/content/body/"))
      throw await editConflict(tx, ownerId, edit.path, "block");
    if (!part) throw new Refusal("invalid", "That part of the article cannot be edited.");
    if (edit.draft.kind !== part.draft.kind || edit.seen.kind !== part.draft.kind) {
      throw new Refusal("invalid", `The ${part.name} takes a draft of the kind “${part.draft.kind}”.`);
    }

    const outstanding = changedMembers(part.draft, edit.draft);
    const members = changedMembers(edit.seen, edit.draft).filter((member) => outstanding.includes(member));
    // A split is placed in the text that the editor saw, even if they did not change that text.
    const splits = edit.splitAt !== undefined;
    const reliedOn = splits && outstanding.includes("html") ? [...members, "html"] : members;
    const clash = changedMembers(edit.seen, part.draft).find((member) => reliedOn.includes(member));
    if (clash) throw await editConflict(tx, ownerId, pointerOf(part, clash), part.name);
    await checkObjects(tx, part.draft, edit.draft);

    const changes = draftChanges(fixed, part, edit.draft, members);
    if (edit.splitAt !== undefined)
      changes.push(await planSplit(tx, id, part.pointer, edit.draft, edit.splitAt));
    if (changes.length === 0) return { fixId: null, ownerId };
    const removed = !part.bare && changes[0]?.pointer === part.pointer;
    const what = `${part.pointer.startsWith("/content/body/") || edit.medium ? "a" : "the"} ${part.name}`;
    const verb = splits
      ? members.length > 0
        ? "Edited and split"
        : "Split"
      : removed
        ? "Removed"
        : "Edited";
    const label = `${verb} ${what}`;
    const summary = `${label} of “${document.title.slice(0, 120)}”`;
    const fix = {
      label,
      summary,
      kind: "edit",
      batchId: document.batchId,
      documentId: id,
      objectKey: edit.medium,
    };
    return {
      fixId: await layChanges(
        tx,
        actor,
        fix,
        changes.map((change) => ({ documentId: ownerId, change })),
      ),
      ownerId,
    };
  });
  if (fixId !== null) await recheckNow([...new Set([ownerId, id])]);
  return { fixId };
}

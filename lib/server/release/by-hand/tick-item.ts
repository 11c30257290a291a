import type { ByHandKind } from "@/lib/api/by-hand";
import type { Actor } from "@/lib/api/roles";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { Refusal } from "@/lib/server/platform/base/errors";
import { transaction } from "@/lib/server/platform/db/client";
import { lockItems, refreshKeys } from "./refresh-items";

const DEED: Partial<Record<ByHandKind, string>> = { takedown: "taken down", put_back: "put back" };

/** Galley cannot check the work in Graf.ly. It records who said that it is done. */
export function tickItem(actor: Actor, id: number, done: boolean): Promise<void> {
  return transaction(async (tx) => {
    await lockItems(tx);
    const item = await tx.byHandItem.findUnique({ where: { id }, include: { target: true } });
    if (!item)
      throw new Refusal("not_found", "That item has changed or is no longer needed. Look at the list again.");
    if (done === (item.doneAt !== null)) return;
    const { targetId, key, kind, title, documentId } = item;
    if (
      !done &&
      (await tx.byHandItem.count({ where: { targetId, key, doneAt: { gt: item.doneAt ?? undefined } } }))
    ) {
      throw new Refusal("conflict", "A later item for it has been ticked. Untick that one first.");
    }
    const data = done ? { doneAt: new Date(), doneByName: actor.name } : { doneAt: null, doneByName: null };
    if (!done) await tx.byHandItem.deleteMany({ where: { targetId, key, kind, doneAt: null } });
    await tx.byHandItem.update({ where: { id }, data });
    await refreshKeys(tx, [key]);
    await recordAudit(tx, actor, {
      action: done ? "by_hand.tick" : "by_hand.untick",
      summary: `Marked “${title.slice(0, 120)}” as ${done ? "" : "not yet "}${DEED[kind] ?? "corrected"} on ${item.target.name}`,
      documentId: key.startsWith("article:") ? documentId : null,
      detail: { itemId: id, targetId, key },
    });
  });
}

import type { Actor } from "@/lib/api/roles";
import { parseJsonObject } from "@/lib/core/format/json";
import { fold } from "@/lib/core/format/keys";
import { addItem, type Placement } from "@/lib/grafly/catalogue/add-item";
import { contextsOf, type CatalogueItem } from "@/lib/grafly/catalogue/item";
import { matcher } from "@/lib/grafly/catalogue/matcher";
import { readItems } from "@/lib/grafly/catalogue/read-items";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { db, transaction } from "@/lib/server/platform/db/client";
import { storable } from "@/lib/server/platform/db/storable";
import { Refusal } from "@/lib/server/platform/base/errors";
import { findTarget } from "@/lib/server/release/targets/find-target";
import { withClient } from "@/lib/server/release/targets/open-client";
import { decideMatch, lockMatch } from "./decide-match";
import { storeItems } from "@/lib/server/release/targets/catalogue-items";

/** The target takes a context's id. A person may have given its name. */
function contextId(items: CatalogueItem[], { context }: Placement): string | undefined {
  const known = contextsOf(items);
  if (context === undefined || known.some(({ id }) => id === context)) return context;
  return known.find(({ name }) => fold(name) === fold(context))?.id ?? context;
}

/**
 * Creates an item on the target while holding the catalogue's lock. The target's list is read first, so that
 * a second click, or a retry after a lost reply, creates nothing. It is read again afterwards to find the new
 * item, because the target returns no id for an author.
 */
export async function createItem(
  actor: Actor,
  id: string,
  key: string,
  placement: Placement,
): Promise<CatalogueItem> {
  const target = await findTarget(db(), id);
  return transaction(async (tx) => {
    const { kind, name, itemId } = await lockMatch(tx, target, key);
    const object = parseJsonObject((await tx.sharedObject.findUnique({ where: { key } }))?.json ?? "");
    if (kind === "tag")
      throw new Refusal("conflict", "Graf.ly has no call that adds a tag. The push will create it.");
    if (!object || name === "") throw new Refusal("conflict", "An object without a name cannot be created.");
    if (kind === "system_tag" && !placement.context)
      throw new Refusal("invalid", "A system tag needs a context.");

    const { items, item } = await withClient(target, async (client) => {
      const before = await readItems(client, kind);
      const match = matcher(kind, before)(object);
      const there =
        before.find((other) => other.id === itemId) ?? (match.state === "matched" ? match.item : null);
      if (there) return { items: before, item: there };

      const madeId = await addItem(client, kind, object, {
        ...placement,
        context: contextId(before, placement),
      });
      const summary = `Created the ${kind.replace("_", " ")} “${name}” on ${target.name}`;
      // Recorded outside the transaction, because the item now exists on the target even if the transaction
      // fails.
      await recordAudit(db(), actor, { action: "catalogue.create", summary, detail: { key, madeId } });
      const known = new Set(before.map((other) => other.id));
      const after = await readItems(client, kind);
      const isMade = (other: CatalogueItem): boolean =>
        madeId === null ? !known.has(other.id) && other.name.trim() === name.trim() : other.id === madeId;
      return { items: after, item: after.find(isMade) };
    });
    if (!item) {
      throw new Refusal(
        "target_failed",
        "The target accepted it but does not list it yet. Read the catalogue again.",
      );
    }
    await storeItems(tx, target.id, kind, items);
    await decideMatch(tx, actor, target, { key, choice: "match", itemId: storable(item.id) });
    return item;
  });
}

import type { Actor } from "@/lib/api/roles";
import type { CatalogueItem, ItemKind } from "@/lib/grafly/catalogue/item";
import { readItems, RESOURCES } from "@/lib/grafly/catalogue/read-items";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { db, transaction } from "@/lib/server/platform/db/client";
import { findTarget } from "@/lib/server/release/targets/find-target";
import { withClient } from "@/lib/server/release/targets/open-client";
import { counted } from "@/lib/server/platform/base/wording";
import { feedProfile } from "@/lib/server/release/targets/feed-profile";
import { lockCatalogue, storeItems } from "@/lib/server/release/targets/catalogue-items";
import { matchNewObjects } from "./match-objects";

/**
 * Stores all seven lists of the catalogue, or none. With only some of them, objects would wrongly be shown as
 * missing from the target.
 */
export async function readCatalogue(
  actor: Actor,
  id: string,
): Promise<{ items: number; profileChanged: boolean }> {
  const target = await findTarget(db(), id);
  const lists = new Map<ItemKind, CatalogueItem[]>();
  await withClient(target, async (client) => {
    for (const kind of Object.keys(RESOURCES) as ItemKind[]) lists.set(kind, await readItems(client, kind));
  });
  const items = [...lists.values()].reduce((sum, list) => sum + list.length, 0);

  const profileChanged = await transaction(async (tx) => {
    await lockChecking(tx);
    await lockCatalogue(tx, target.id);
    for (const [kind, list] of lists) await storeItems(tx, target.id, kind, list);
    await tx.target.update({ where: { id: target.id }, data: { catalogueReadAt: new Date() } });
    const summary = `Read ${counted(items, "catalogue item")} from ${target.name}`;
    await recordAudit(tx, actor, { action: "catalogue.read", summary });
    return feedProfile(tx, actor);
  });
  await matchNewObjects(target.id);
  return { items, profileChanged };
}

import type { Actor } from "@/lib/api/roles";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { queueComparing } from "@/lib/server/archive/stored-checks/queue-comparing";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { Refusal } from "@/lib/server/platform/base/errors";
import { transaction } from "@/lib/server/platform/db/client";
import { storable } from "@/lib/server/platform/db/storable";
import { modelOf } from "./store/site-state";

export async function setFurniture(
  actor: Actor,
  { signature, furniture }: { signature: string; furniture: boolean },
): Promise<void> {
  await transaction(async (tx) => {
    await lockChecking(tx);
    const decided = await tx.savedFurniture.findUnique({ where: { signature } });
    if (decided?.furniture === furniture) return;
    const known =
      decided ??
      (await tx.savedDifference.findFirst({ where: { signature } })) ??
      modelOf((await tx.savedSite.findFirst())?.model).furniture.find(
        (learnt) => learnt.signature === signature,
      );
    if (!known) throw new Refusal("not_found", "No saved page has this difference now.");
    const data = { label: storable(known.label), furniture, decidedByName: actor.name };
    await tx.savedFurniture.upsert({ where: { signature }, create: { signature, ...data }, update: data });
    // Nothing records which pages have a piece of furniture, so taking it back compares them all.
    await tx.$executeRaw`
      UPDATE saved_match SET version = 0 WHERE file_id IS NOT NULL
        AND (${!furniture} OR document_id IN (SELECT document_id FROM saved_difference WHERE signature = ${signature}))`;
    await recordAudit(tx, actor, {
      action: furniture ? "furniture.dismiss" : "furniture.report",
      summary: furniture
        ? `Dismissed “${data.label}” on every page, as added by the site`
        : `Asked for “${data.label}” to be reported where it is lost`,
    });
    await queueComparing(tx);
  });
}

import type { Merge, Reach } from "@/lib/api/objects";
import type { Actor } from "@/lib/api/roles";
import { idOfKey, withId } from "@/lib/core/format/keys";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { readPolicy, updatePolicy } from "@/lib/server/archive/stored-checks/policy";
import { queueRecheck } from "@/lib/server/archive/stored-checks/queue-recheck";
import { recheckNow } from "@/lib/server/archive/stored-checks/recheck";
import { db, transaction, type Tx } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { countReach } from "./count-reach";
import { labelsOf } from "./labels";

/** Refuses what would make a chain or a circle, so that undoing any one merge has a plain meaning. */
async function checkMerge(tx: Tx, { keys, into }: Merge): Promise<(key: string) => string> {
  const labels = await labelsOf(tx, [...keys, into]);
  const name = (key: string): string => `“${labels.get(key) ?? idOfKey(key)}”`;
  const { merges } = await readPolicy(tx);
  const survivors = new Set(Object.entries(merges).map(([key, id]) => withId(key, id)));
  for (const key of [into, ...keys]) {
    if (!labels.has(key)) throw new Refusal("not_found", `${name(key)} is nowhere in the archive.`);
    if (merges[key] !== undefined)
      throw new Refusal("conflict", `${name(key)} has already been merged into another.`);
  }
  for (const key of keys) {
    if (key === into) throw new Refusal("invalid", `${name(key)} cannot be merged into itself.`);
    if (withId(key, "") !== withId(into, "")) {
      throw new Refusal("invalid", `${name(key)} and ${name(into)} are not of the same type.`);
    }
    if (survivors.has(key)) {
      throw new Refusal(
        "conflict",
        `Others have been merged into ${name(key)}. Keep that one, or undo those merges first.`,
      );
    }
  }
  return name;
}

export async function previewMerge(merge: Merge): Promise<Reach> {
  await checkMerge(db(), merge);
  return countReach(db(), merge.keys);
}

export async function mergeObjects(actor: Actor, merge: Merge): Promise<Reach> {
  const { keys, into } = merge;
  const reach = await transaction(async (tx) => {
    await lockChecking(tx);
    const name = await checkMerge(tx, merge);
    const counts = await countReach(tx, keys);
    const added = Object.fromEntries(keys.map((key) => [key, idOfKey(into)]));
    await updatePolicy(tx, (policy) => ({ ...policy, merges: { ...policy.merges, ...added } }));
    const what = `${keys.map(name).join(", ")} into ${name(into)}`;
    await queueRecheck(tx, { keys }, `${actor.name} merged ${what}`);
    await recordAudit(tx, actor, {
      action: "object.merge",
      summary: `Merged ${what}`,
      detail: { keys, into },
    });
    return counts;
  });
  await recheckNow();
  return reach;
}

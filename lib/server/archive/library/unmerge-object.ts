import type { Actor } from "@/lib/api/roles";
import { idOfKey, withId } from "@/lib/core/format/keys";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { readPolicy, updatePolicy } from "@/lib/server/archive/stored-checks/policy";
import { queueRecheck } from "@/lib/server/archive/stored-checks/queue-recheck";
import { recheckNow } from "@/lib/server/archive/stored-checks/recheck";
import { transaction } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { labelsOf } from "./labels";

export async function unmergeObject(actor: Actor, key: string): Promise<void> {
  await transaction(async (tx) => {
    await lockChecking(tx);
    const { merges } = await readPolicy(tx);
    const id = Object.hasOwn(merges, key) ? merges[key] : undefined;
    if (id === undefined) throw new Refusal("conflict", "That has not been merged into anything.");
    const { [key]: _undone, ...rest } = merges;
    await updatePolicy(tx, (policy) => ({ ...policy, merges: rest }));

    // What referred to the duplicate is now known only as a user of the survivor.
    const keys = [key, withId(key, id)];
    const labels = await labelsOf(tx, keys);
    const what = `the merge of ${keys.map((one) => `“${labels.get(one) ?? idOfKey(one)}”`).join(" into ")}`;
    await queueRecheck(tx, { keys }, `${actor.name} undid ${what}`);
    await recordAudit(tx, actor, { action: "object.unmerge", summary: `Undid ${what}`, detail: { key } });
  });
  await recheckNow();
}

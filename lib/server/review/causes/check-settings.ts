import { isDeepStrictEqual } from "node:util";
import type { CheckSettings } from "@/lib/api/causes";
import type { Actor } from "@/lib/api/roles";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { readPolicy, updatePolicy } from "@/lib/server/archive/stored-checks/policy";
import { queueRecheck } from "@/lib/server/archive/stored-checks/queue-recheck";
import { recheckNow } from "@/lib/server/archive/stored-checks/recheck";
import { transaction, type Tx } from "@/lib/server/platform/db/client";

export async function getCheckSettings(tx: Tx): Promise<CheckSettings> {
  const { profile, siteAddress } = await readPolicy(tx);
  return { profile, siteAddress };
}

export async function setCheckSettings(actor: Actor, settings: CheckSettings): Promise<void> {
  await transaction(async (tx) => {
    await lockChecking(tx);
    const before = await getCheckSettings(tx);
    if (isDeepStrictEqual(before, settings)) return;
    await updatePolicy(tx, (policy) => ({ ...policy, ...settings }));
    const what =
      before.siteAddress === settings.siteAddress ? "the target profile" : "the legacy site's address";
    await queueRecheck(tx, "all", `${actor.name} changed ${what}`);
    const detail = { before, after: settings };
    await recordAudit(tx, actor, { action: "settings.checks", summary: `Changed ${what}`, detail });
  });
  await recheckNow();
}

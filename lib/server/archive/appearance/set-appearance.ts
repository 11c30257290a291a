import type { Appearance } from "@/lib/api/appearance";
import type { Actor } from "@/lib/api/roles";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { queueComparing } from "@/lib/server/archive/stored-checks/queue-comparing";
import { queueRecheck } from "@/lib/server/archive/stored-checks/queue-recheck";
import { recheckNow } from "@/lib/server/archive/stored-checks/recheck";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { transaction } from "@/lib/server/platform/db/client";
import { appearanceSetting } from "./appearance-setting";

const NAMES: Record<keyof Appearance, string> = {
  theme: "theme",
  masthead: "masthead",
  tagline: "tagline",
  locale: "locale",
  timeZone: "time zone",
  direction: "text direction",
  placement: "placing of metadata",
  originalUrlPattern: "link to the original",
};

/** The fields that are also part of the policy. */
const CHECKED = ["timeZone", "originalUrlPattern"] as const;

export async function setAppearance(actor: Actor, after: Appearance): Promise<void> {
  const affectsChecks = await transaction(async (tx) => {
    await lockChecking(tx);
    const before = await appearanceSetting.read(tx);
    const changed = (Object.keys(NAMES) as (keyof Appearance)[])
      .filter((field) => JSON.stringify(before[field]) !== JSON.stringify(after[field]))
      .map((field) => NAMES[field]);
    if (changed.length === 0) return false;
    await appearanceSetting.write(tx, after);
    await recordAudit(tx, actor, {
      action: "appearance.change",
      summary: `Changed the preview's ${new Intl.ListFormat("en-GB").format(changed)}`,
      detail: { before, after },
    });
    const checked = CHECKED.find((field) => before[field] !== after[field]);
    if (checked) await queueRecheck(tx, "all", `${actor.name} changed the ${NAMES[checked]}`);
    if (before.originalUrlPattern !== after.originalUrlPattern) await queueComparing(tx, { afresh: true });
    return checked !== undefined;
  });
  if (affectsChecks) await recheckNow();
}

import type { Appearance } from "@/lib/api/appearance";
import type { Actor } from "@/lib/api/roles";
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

export async function setAppearance(actor: Actor, after: Appearance): Promise<void> {
  await transaction(async (tx) => {
    const before = await appearanceSetting.read(tx);
    const changed = (Object.keys(NAMES) as (keyof Appearance)[])
      .filter((field) => JSON.stringify(before[field]) !== JSON.stringify(after[field]))
      .map((field) => NAMES[field]);
    if (changed.length === 0) return;
    await appearanceSetting.write(tx, after);
    await recordAudit(tx, actor, {
      action: "appearance.change",
      summary: `Changed the preview's ${new Intl.ListFormat("en-GB").format(changed)}`,
      detail: { before, after },
    });
  });
}

import type { Reply } from "@/lib/api/endpoint";
import type { Actor } from "@/lib/api/roles";
import type * as api from "@/lib/api/site-look";
import { savedUrlOf } from "@/lib/core/html/sanitise-saved";
import type { Corrections } from "@/lib/core/legacy-site/look/corrections";
import { appearanceSetting } from "@/lib/server/archive/appearance/appearance-setting";
import { findSavedIds } from "@/lib/server/archive/legacy-site/store/saved-files";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { Refusal } from "@/lib/server/platform/base/errors";
import { counted } from "@/lib/server/platform/base/wording";
import { transaction, type Tx } from "@/lib/server/platform/db/client";
import { learnSiteLook } from "./learn-site-look";
import { siteLookSetting } from "./site-look-setting";

const pagesOf = ({ templates }: api.SiteLook): number => templates.reduce((sum, { pages }) => sum + pages, 0);

export const stylesheetsOf = ({ templates }: api.SiteLook): string[] => [
  ...new Set(
    templates.flatMap(({ sheets }) =>
      sheets.flatMap((sheet) => ("href" in sheet && savedUrlOf(sheet.href)) || []),
    ),
  ),
];

/** Makes a look the preview's theme. Hold `lockChecking`, as every change to the appearance does. */
export async function putInForce(
  tx: Tx,
  actor: Actor,
  look: api.SiteLook,
  stylesheets: string[],
): Promise<void> {
  const appearance = await appearanceSetting.read(tx);
  await siteLookSetting.write(tx, { look, stylesheets });
  await appearanceSetting.write(tx, { ...appearance, theme: "site" });
  await recordAudit(tx, actor, {
    action: "appearance.adopt",
    summary: `Adopted the look of the ${look.idPrefix ? "sample's" : "saved"} site, learnt from ${counted(pagesOf(look), "page")}`,
    detail: { themeBefore: appearance.theme, corrected: Object.keys(look.corrections) },
  });
}

export async function adoptSiteLook(
  actor: Actor,
  corrections: Corrections | undefined,
): Promise<Reply<typeof api.adoptSiteLook>> {
  const { look, parts } = await learnSiteLook(corrections);
  if (look.templates.length === 0) {
    throw new Refusal(
      "conflict",
      "No saved page shows its article's text, so there is no look to adopt. Point at the body under Settings → Appearance.",
    );
  }
  const held = await findSavedIds(stylesheetsOf(look));
  await transaction(async (tx) => {
    await lockChecking(tx);
    await putInForce(tx, actor, look, [...held.keys()]);
  });
  return { templates: look.templates.length, pages: pagesOf(look), parts };
}

import { z } from "zod";
import { SiteLook } from "@/lib/api/site-look";
import { findSavedIds } from "@/lib/server/archive/legacy-site/store/saved-files";
import { db } from "@/lib/server/platform/db/client";
import { setting } from "@/lib/server/platform/settings/setting";

export const siteLookSetting = setting(
  "site-look",
  z.object({
    look: SiteLook.nullable().default(null),
    /** The addresses of the look's stylesheets that the saved site held. */
    stylesheets: z.array(z.string()).default([]),
  }),
);

/** A look cannot be drawn without its stylesheets, so it is out of force while they are not in the saved site. */
export async function readSiteLook(): Promise<SiteLook | null> {
  const { look, stylesheets } = await siteLookSetting.read(db());
  if (!look) return null;
  const held = stylesheets.length > 0 ? (await findSavedIds(stylesheets)).size : await db().savedSite.count();
  return held > 0 ? look : null;
}

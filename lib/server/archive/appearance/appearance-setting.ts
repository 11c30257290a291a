import { z } from "zod";
import { Appearance, Stylesheet } from "@/lib/api/appearance";
import { setting } from "@/lib/server/platform/settings/setting";

export const appearanceSetting = setting("appearance", Appearance);

/** Apart from the rest, which date filters read on every call. */
export const stylesheetSetting = setting(
  "stylesheet",
  z.object({ stylesheet: Stylesheet.nullable().default(null) }),
);

import { SourceChoices } from "@/lib/api/sources";
import { setting } from "@/lib/server/platform/settings/setting";

/** What later uploads take from another system's export. Each batch keeps the choices that it was read with. */
export const sourceChoices = setting("source-choices", SourceChoices);

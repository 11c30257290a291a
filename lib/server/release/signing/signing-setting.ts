import { SigningSettings } from "@/lib/api/signing";
import { setting } from "@/lib/server/platform/settings/setting";

export const signingSetting = setting("signing", SigningSettings);

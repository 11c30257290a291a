import { SigningSettings } from "@/lib/api/signing";
import { setting } from "@/lib/server/settings/setting";

export const signingSetting = setting("signing", SigningSettings);

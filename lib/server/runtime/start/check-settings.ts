import { checkProxySettings } from "@/lib/network/proxy-for";
import { Refusal } from "@/lib/server/platform/base/errors";
import { publicOrigin } from "@/lib/server/platform/base/public-origin";
import { secretFingerprint } from "@/lib/server/platform/base/secrets";
import { mailSettings } from "@/lib/server/platform/mail/mail-settings";

/** Refuses a bad setting before the database is touched, and not at the first call or job that needs it. */
export function checkSettings(): void {
  publicOrigin();
  mailSettings();
  if (process.env.GALLEY_SECRET) secretFingerprint();
  try {
    checkProxySettings();
  } catch (error) {
    throw new Refusal("invalid", (error as Error).message);
  }
}

import { z } from "zod";
import { db } from "@/lib/server/platform/db/client";
import { secretFingerprint } from "@/lib/server/platform/base/secrets";
import { setting } from "@/lib/server/platform/settings/setting";

const secretSetting = setting("secret", z.object({ fingerprint: z.string().optional() }));

/**
 * Returns a warning if the database was last used with another secret, as on a second machine or after a
 * restore. Galley still starts, because people only need to sign in again and enter the targets' keys again.
 */
export async function checkSecret({ adopt }: { adopt: boolean }): Promise<string | undefined> {
  const { fingerprint } = await secretSetting.read(db());
  const mine = secretFingerprint();
  if (fingerprint === mine) return undefined;
  if (adopt) await secretSetting.write(db(), { fingerprint: mine });
  return (
    fingerprint &&
    "This database was last used with another secret, so its targets' keys cannot be read here. " +
      "Give every Galley that shares it the same GALLEY_SECRET, or enter the keys again."
  );
}

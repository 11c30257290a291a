import type { Look } from "@/lib/api/appearance";
import { readPolicy } from "@/lib/server/archive/stored-checks/policy";
import { db } from "@/lib/server/platform/db/client";
import { readAllowedHosts } from "./allowed-hosts";
import { appearanceSetting, stylesheetSetting } from "./appearance-setting";

export async function readLook(): Promise<Look> {
  const [appearance, { stylesheet }, allowedHosts, { siteAddress }] = await Promise.all([
    appearanceSetting.read(db()),
    stylesheetSetting.read(db()),
    readAllowedHosts(db()),
    readPolicy(db()),
  ]);
  return { appearance, stylesheet, allowedHosts, siteAddress };
}

import { existsSync } from "node:fs";
import path from "node:path";
import { PACKAGE_ROOT } from "@/lib/server/platform/base/paths";

interface SharedData {
  path: string;
  missing: boolean;
  /** Why a test is skipped: `skip(data.missing, data.reason)`. */
  reason: string;
}

/** Real data that is kept beside the project, in `../shared`, and that not everybody has. */
export function sharedData(name: string): SharedData {
  const place = path.join(PACKAGE_ROOT, "..", "shared", name);
  return { path: place, missing: !existsSync(place), reason: `left out, as ../shared/${name} is missing` };
}

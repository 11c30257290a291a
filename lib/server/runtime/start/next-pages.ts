import type { Pages } from "@/lib/server/platform/http/web-server";
import { PACKAGE_ROOT } from "@/lib/server/platform/base/paths";

/** The console's pages: as built, or compiled on demand for development. */
export async function nextPages(dev: boolean): Promise<Pages> {
  const { default: next } = await import("next");
  const app = next({ dev, dir: PACKAGE_ROOT, quiet: !dev });
  await app.prepare();
  return app.getRequestHandler();
}

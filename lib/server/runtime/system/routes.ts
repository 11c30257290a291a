import type { OpenApi } from "@/lib/api/open-api";
import { getHealth, getOpenApi } from "@/lib/api/system";
import { route, type Route } from "@/lib/server/platform/http/route";
import { checkHealth } from "./check-health";
import { openApi } from "./open-api";

/** Takes a function, since the groups that it describes include these routes. */
export function systemRoutes(groups: () => Record<string, Route[]>): Route[] {
  let document: OpenApi | undefined;
  return [
    route(getHealth, checkHealth),
    route(getOpenApi, async () => Response.json((document ??= openApi(groups())))),
  ];
}

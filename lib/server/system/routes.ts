import { getHealth } from "@/lib/api/system";
import { route, type Route } from "@/lib/server/http/route";
import { checkHealth } from "./check-health";

export const systemRoutes: Route[] = [route(getHealth, checkHealth)];

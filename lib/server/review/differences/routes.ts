import * as api from "@/lib/api/differences";
import { route, type Route } from "@/lib/server/platform/http/route";
import { totalDifferences } from "./total-differences";

export const differencesRoutes: Route[] = [
  route(api.totalDifferences, ({ body }) => totalDifferences(body.proposal, body.from)),
];

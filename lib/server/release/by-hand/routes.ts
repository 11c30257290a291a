import * as api from "@/lib/api/by-hand";
import { done } from "@/lib/server/platform/http/done";
import { route, type Route } from "@/lib/server/platform/http/route";
import { downloadByHand, listByHand } from "./list-items";
import { liveSummary } from "./live-summary";
import { tickItem } from "./tick-item";

export const byHandRoutes: Route[] = [
  route(api.listByHand, ({ query }) => listByHand(query)),
  route(api.downloadByHand, ({ query }) => downloadByHand(query.target)),
  route(api.tickByHand, ({ actor, params, body }) => tickItem(actor, params.id, body.done).then(done)),
  route(api.getLiveSummary, () => liveSummary()),
];

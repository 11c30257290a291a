import * as api from "@/lib/api/team";
import { done } from "@/lib/server/platform/http/done";
import { route, type Route } from "@/lib/server/platform/http/route";
import { holdArticles, leaveDesk, listLeases, takeNextArticle } from "./leases";
import { splitBatch } from "./split-batch";
import { teamProgress } from "./team-progress";

export const teamRoutes: Route[] = [
  route(api.takeNextArticle, async ({ actor, params, body }) => ({
    id: await takeNextArticle(actor, params.id, body),
  })),
  route(api.holdArticles, ({ actor, params, body }) => holdArticles(actor, params.id, body)),
  route(api.leaveDesk, ({ actor, params }) => leaveDesk(actor, params.id).then(done)),
  route(api.listLeases, async ({ actor, query }) => ({ leases: await listLeases(actor, query) })),
  route(api.splitBatch, ({ actor, params, body }) => splitBatch(actor, params.id, body)),
  route(api.getTeamProgress, ({ params }) => teamProgress(params.id)),
];

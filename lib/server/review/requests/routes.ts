import * as api from "@/lib/api/requests";
import { route, type Route } from "@/lib/server/platform/http/route";
import { answerRequest } from "./answer-request";

export const requestsRoutes: Route[] = [
  route(api.answerRequest, ({ actor, params, body }) => answerRequest(actor, params.id, body)),
];

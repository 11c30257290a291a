import * as api from "@/lib/api/decisions";
import { route, type Route } from "@/lib/server/platform/http/route";
import { decideMany } from "./decide-many";
import { decideOne } from "./decide-one";
import { undoDecision } from "./undo-decision";

export const decisionsRoutes: Route[] = [
  route(api.decideMany, ({ actor, params, body }) => decideMany(actor, params.id, body)),
  route(api.decideOne, ({ actor, params, body }) => decideOne(actor, params.id, body)),
  route(api.undoDecision, ({ actor, params }) => undoDecision(actor, params.id)),
];

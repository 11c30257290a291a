import * as api from "@/lib/api/mail";
import { done } from "@/lib/server/platform/http/done";
import { route, type Route } from "@/lib/server/platform/http/route";
import { cancelMail, listMail, retryMail } from "./outbox";

export const mailRoutes: Route[] = [
  route(api.listMail, listMail),
  route(api.retryMail, ({ actor, params }) => retryMail(actor, params.id).then(done)),
  route(api.cancelMail, ({ actor, params }) => cancelMail(actor, params.id).then(done)),
];

import * as api from "@/lib/api/media-check";
import { done } from "@/lib/server/platform/http/done";
import { route, type Route } from "@/lib/server/platform/http/route";
import { readMediaCheck } from "./read-media-check";
import { startMediaCheck, stopMediaCheck } from "./start-media-check";

export const mediaCheckRoutes: Route[] = [
  route(api.startMediaCheck, ({ actor, params }) => startMediaCheck(actor, params.id).then(done)),
  route(api.stopMediaCheck, ({ actor, params }) => stopMediaCheck(actor, params.id).then(done)),
  route(api.getMediaCheck, async ({ params }) => ({ check: await readMediaCheck(params.id) })),
];

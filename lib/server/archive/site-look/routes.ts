import * as api from "@/lib/api/site-look";
import { route, type Route } from "@/lib/server/platform/http/route";
import { adoptSiteLook } from "./adopt-site-look";
import { learnSiteLook } from "./learn-site-look";
import { readOriginal } from "./read-original";
import { serveSavedFile } from "./serve-saved-file";
import { readSiteLook } from "./site-look-setting";

export const siteLookRoutes: Route[] = [
  route(api.getSiteLook, async () => ({ look: await readSiteLook() })),
  route(api.trySiteLook, ({ body }) => learnSiteLook(body.corrections)),
  route(api.adoptSiteLook, ({ actor, body }) => adoptSiteLook(actor, body.corrections)),
  route(api.getSavedFile, ({ query, request }) => serveSavedFile(query.url, query.as === "css", request)),
  route(api.getOriginalPage, ({ params }) => readOriginal(params.id)),
];

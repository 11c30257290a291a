import * as api from "@/lib/api/legacy-site";
import { route, type Route } from "@/lib/server/platform/http/route";
import { startFetch, updateFetch } from "./fetch/start-fetch";
import { listSite } from "./list-site";
import { readBatchCompared, readSiteStatus } from "./read-site-status";
import { removeUploads } from "./remove-uploads";
import { setFurniture } from "./set-furniture";
import { uploadSite } from "./upload-site";

const done = (): { ok: true } => ({ ok: true });

export const legacySiteRoutes: Route[] = [
  route(api.getLegacySite, readSiteStatus),
  route(api.uploadLegacySite, ({ actor, query, request }) =>
    uploadSite(actor, {
      name: query.name,
      url: query.url,
      bytes: (request.body as AsyncIterable<Uint8Array> | null) ?? [],
      declaredSize: Number(request.headers.get("content-length")),
    }),
  ),
  route(api.removeLegacySite, ({ actor, query }) => removeUploads(actor, query.upload).then(done)),
  route(api.fetchLegacySite, ({ actor, body }) => startFetch(actor, body.rate)),
  route(api.updateFetch, ({ actor, params, body }) => updateFetch(actor, params.id, body).then(done)),
  route(api.listLegacySite, ({ params, query }) => listSite(params.list, query)),
  route(api.setFurniture, ({ actor, body }) => setFurniture(actor, body).then(done)),
  route(api.getBatchCompared, ({ params }) => readBatchCompared(params.id)),
];

import * as api from "@/lib/api/sampling";
import { findBatch } from "@/lib/server/archive/batch-state/lock-batch";
import { db } from "@/lib/server/platform/db/client";
import { route, type Route } from "@/lib/server/platform/http/route";
import { approveBySample } from "./approve-by-sample";
import { drawSample } from "./draw-sample";
import { readSample } from "./read-sample";

export const samplingRoutes: Route[] = [
  route(api.getSample, async ({ params }) => {
    await findBatch(db(), params.id);
    return { sample: await readSample(params.id) };
  }),
  route(api.drawSample, async ({ actor, params, body }) => {
    await drawSample(actor, params.id, body);
    return { sample: await readSample(params.id) };
  }),
  route(api.approveBySample, ({ actor, params, body }) =>
    approveBySample(actor, params.id, body.acceptBound),
  ),
];

import * as api from "@/lib/api/push";
import { takeBackArticle } from "@/lib/api/signing";
import { transaction } from "@/lib/server/platform/db/client";
import { exportBatch } from "@/lib/server/release/export/export-batch";
import { done } from "@/lib/server/platform/http/done";
import { route, type Route } from "@/lib/server/platform/http/route";
import { listPushProblems } from "./list-problems";
import { readPlan } from "./plan/read-plan";
import { readPush, readPushes } from "./read-pushes";
import { startPush } from "./start-push";
import { cancelPush, pausePush } from "./stop-push";
import { takeBack } from "./take-back";

export const pushRoutes: Route[] = [
  route(api.startPush, async ({ actor, params, body }) =>
    readPush(await transaction((tx) => startPush(tx, actor, params.id, body))),
  ),
  route(api.getPush, ({ params, query }) => readPushes(params.id, query.target)),
  route(api.pausePush, ({ actor, params }) => pausePush(actor, params.id).then(done)),
  route(api.cancelPush, ({ actor, params }) => cancelPush(actor, params.id).then(done)),
  route(api.listPushProblems, ({ params, query }) => listPushProblems(params.id, query)),
  route(api.getPlan, ({ params, query }) => readPlan(params.id, query.target)),
  route(api.exportBatch, ({ params, query }) => exportBatch(params.id, query)),
  route(takeBackArticle, async ({ actor, params, body }) => ({
    embedders: await takeBack(actor, params.id, body.reason),
  })),
];

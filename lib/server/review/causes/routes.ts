import * as api from "@/lib/api/causes";
import { db } from "@/lib/server/platform/db/client";
import { done } from "@/lib/server/platform/http/done";
import { route, type Route } from "@/lib/server/platform/http/route";
import { getCheckSettings, setCheckSettings } from "./check-settings";
import { exportFindings } from "./export-findings";
import { getCause } from "./get-cause";
import { countLiveArticles, listCauses } from "./list-causes";
import { listRules, setRuleLevel } from "./rule-levels";

export const causesRoutes: Route[] = [
  route(api.listCauses, async ({ query }) => ({
    causes: await listCauses(query.batch),
    articles: await countLiveArticles(query.batch),
  })),
  route(api.getCause, ({ query }) => getCause(query.key, query.batch)),
  route(api.exportFindings, async ({ query }) => exportFindings(query.batch, query.cause)),
  route(api.listRules, listRules),
  route(api.setRuleLevel, ({ actor, params, body }) => setRuleLevel(actor, params.id, body.setTo).then(done)),
  route(api.getCheckSettings, () => getCheckSettings(db())),
  route(api.setCheckSettings, ({ actor, body }) => setCheckSettings(actor, body).then(done)),
];

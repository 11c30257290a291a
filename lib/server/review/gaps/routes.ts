import { Readable } from "node:stream";
import * as api from "@/lib/api/gaps";
import { countLiveArticles } from "@/lib/server/review/causes/list-causes";
import { db } from "@/lib/server/platform/db/client";
import { done } from "@/lib/server/platform/http/done";
import { download } from "@/lib/server/platform/http/download";
import { route, type Route } from "@/lib/server/platform/http/route";
import { publicOrigin } from "@/lib/server/platform/base/public-origin";
import { commentOnGap } from "./comment-on-gap";
import { exportGaps } from "./export-gaps";
import { gapMarkdown } from "./gap-markdown";
import { getCoverage } from "./get-coverage";
import { getGap } from "./get-gap";
import { listGaps } from "./list-gaps";
import { previewResolution } from "./preview-resolution";
import { settleGaps } from "./settle-gaps";
import { updateGap } from "./update-gap";
import { countRechecking } from "@/lib/server/archive/stored-checks/pending-work";

export const gapsRoutes: Route[] = [
  route(api.listGaps, async ({ query: { batch } }) => {
    const [gaps, articles, rechecking] = await Promise.all([
      listGaps(batch),
      countLiveArticles(batch),
      countRechecking(db()),
    ]);
    return { gaps, articles, rechecking };
  }),
  route(api.getGap, ({ query }) => getGap(query.cause, query.batch)),
  route(api.previewResolution, ({ body }) => previewResolution(body)),
  route(api.settleGaps, ({ actor, body }) => settleGaps(actor, body.gaps)),
  route(api.updateGap, ({ actor, body }) => updateGap(actor, body).then(done)),
  route(api.commentOnGap, ({ actor, body }) => commentOnGap(actor, body.cause, body.text).then(done)),
  route(api.exportGaps, ({ query }) => exportGaps(query.batch)),
  route(api.exportGap, async ({ query, request }) => {
    const text = gapMarkdown(
      await getGap(query.cause, query.batch),
      publicOrigin() ?? new URL(request.url).origin,
    );
    return download("gap.md", "text/markdown; charset=utf-8", Readable.from([text]));
  }),
  route(api.getCoverage, ({ query }) => getCoverage(query.batch)),
];

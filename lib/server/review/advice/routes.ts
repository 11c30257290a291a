import * as api from "@/lib/api/advice";
import { route, type Route } from "@/lib/server/platform/http/route";
import { adviceExamples } from "./advice-examples";
import { applyAdvice } from "./apply-advice";
import { listAdvice } from "./list-advice";

export const adviceRoutes: Route[] = [
  route(api.getAdvice, ({ query }) => listAdvice(query.batch)),
  route(api.getAdviceExamples, async ({ query }) => ({
    examples: await adviceExamples(query.key, query.batch),
  })),
  route(api.applyAdvice, ({ actor, body }) => applyAdvice(actor, body)),
];

import { listAudit, listAuditActions } from "@/lib/api/audit";
import { route, type Route } from "@/lib/server/platform/http/route";
import { listActions } from "./list-actions";
import { searchAudit } from "./search-audit";

export const auditRoutes: Route[] = [
  route(listAudit, ({ query }) => searchAudit(query)),
  route(listAuditActions, async () => ({ actions: await listActions() })),
];

import { appearanceRoutes } from "./appearance/routes";
import { auditRoutes } from "./audit/routes";
import { batchesRoutes } from "./batches/routes";
import { causesRoutes } from "./causes/routes";
import { decisionsRoutes } from "./decisions/routes";
import { deskRoutes } from "./desk/routes";
import { documentsRoutes } from "./documents/routes";
import { fixesRoutes } from "./fixes/routes";
import { gapsRoutes } from "./gaps/routes";
import { objectsRoutes } from "./objects/routes";
import { peopleRoutes } from "./people/routes";
import { pushRoutes } from "./push/routes";
import { samplingRoutes } from "./sampling/routes";
import { signingRoutes } from "./signing/routes";
import { systemRoutes } from "./system/routes";
import { targetsRoutes } from "./targets/routes";
import type { Route } from "./http/route";

export const routes: Route[] = [
  ...systemRoutes,
  ...peopleRoutes,
  ...batchesRoutes,
  ...documentsRoutes,
  ...deskRoutes,
  ...decisionsRoutes,
  ...causesRoutes,
  ...fixesRoutes,
  ...gapsRoutes,
  ...objectsRoutes,
  ...samplingRoutes,
  ...signingRoutes,
  ...targetsRoutes,
  ...pushRoutes,
  ...appearanceRoutes,
  ...auditRoutes,
];

import { appearanceRoutes } from "./appearance/routes";
import { auditRoutes } from "./audit/routes";
import { batchesRoutes } from "./batches/routes";
import { catalogueRoutes } from "./catalogue/routes";
import { causesRoutes } from "./causes/routes";
import { decisionsRoutes } from "./decisions/routes";
import { deskRoutes } from "./desk/routes";
import { documentsRoutes } from "./documents/routes";
import { fixesRoutes } from "./fixes/routes";
import { formatRoutes } from "./format/routes";
import { gapsRoutes } from "./gaps/routes";
import { mediaCheckRoutes } from "./media-check/routes";
import { objectsRoutes } from "./objects/routes";
import { peopleRoutes } from "./people/routes";
import { proofRoutes } from "./proof/routes";
import { pushRoutes } from "./push/routes";
import { samplingRoutes } from "./sampling/routes";
import { signingRoutes } from "./signing/routes";
import { systemRoutes } from "./system/routes";
import { targetsRoutes } from "./targets/routes";
import type { Route } from "./http/route";

/** In the order of the work. The names are the headings of the API reference. */
const groups: Record<string, Route[]> = {
  Batches: batchesRoutes,
  Documents: documentsRoutes,
  Reviewing: deskRoutes,
  Decisions: decisionsRoutes,
  Causes: causesRoutes,
  Fixes: fixesRoutes,
  Gaps: gapsRoutes,
  Library: objectsRoutes,
  Sampling: samplingRoutes,
  Signing: signingRoutes,
  Targets: targetsRoutes,
  "Media check": mediaCheckRoutes,
  Catalogue: catalogueRoutes,
  Push: pushRoutes,
  Proof: proofRoutes,
  Appearance: appearanceRoutes,
  Audit: auditRoutes,
  Format: formatRoutes,
  People: peopleRoutes,
  System: systemRoutes(() => groups),
};

export const routes: Route[] = Object.values(groups).flat();

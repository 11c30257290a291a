import { legacySiteRoutes } from "@/lib/server/archive/legacy-site/routes";
import { appearanceRoutes } from "@/lib/server/archive/appearance/routes";
import { auditRoutes } from "@/lib/server/platform/audit/routes";
import { batchesRoutes } from "@/lib/server/archive/batches/routes";
import { byHandRoutes } from "@/lib/server/release/by-hand/routes";
import { catalogueRoutes } from "@/lib/server/release/catalogue/routes";
import { causesRoutes } from "@/lib/server/review/causes/routes";
import { decisionsRoutes } from "@/lib/server/review/decisions/routes";
import { deskRoutes } from "@/lib/server/review/desk/routes";
import { documentsRoutes } from "@/lib/server/archive/documents/routes";
import { fixesRoutes } from "@/lib/server/archive/fixes/routes";
import { formatRoutes } from "@/lib/server/runtime/format/routes";
import { gapsRoutes } from "@/lib/server/review/gaps/routes";
import { mediaCheckRoutes } from "@/lib/server/release/media-check/routes";
import { objectsRoutes } from "@/lib/server/archive/library/routes";
import { peopleRoutes } from "@/lib/server/platform/people/routes";
import { proofRoutes } from "@/lib/server/release/proof/routes";
import { pushRoutes } from "@/lib/server/release/push/routes";
import { samplingRoutes } from "@/lib/server/review/sampling/routes";
import { signingRoutes } from "@/lib/server/release/signing/routes";
import { siteLookRoutes } from "@/lib/server/archive/site-look/routes";
import { systemRoutes } from "@/lib/server/runtime/system/routes";
import { teamRoutes } from "@/lib/server/review/team/routes";
import { targetsRoutes } from "@/lib/server/release/targets/routes";
import type { Route } from "@/lib/server/platform/http/route";
import { differencesRoutes } from "@/lib/server/review/differences/routes";
import { adviceRoutes } from "@/lib/server/review/advice/routes";
import { recipeRoutes } from "@/lib/server/review/recipe/routes";
import { sameStoryRoutes } from "@/lib/server/review/same-story/routes";
import { inboxRoutes } from "@/lib/server/review/inbox/routes";
import { mailRoutes } from "@/lib/server/platform/mail/routes";
import { requestsRoutes } from "@/lib/server/review/requests/routes";

/** In the order of the work. The names are the headings of the API reference. */
const groups: Record<string, Route[]> = {
  Batches: batchesRoutes,
  Documents: documentsRoutes,
  Reviewing: deskRoutes,
  Team: teamRoutes,
  Decisions: decisionsRoutes,
  Inbox: [...requestsRoutes, ...inboxRoutes],
  Advice: adviceRoutes,
  "Output audit": differencesRoutes,
  Causes: causesRoutes,
  "Same story": sameStoryRoutes,
  Fixes: fixesRoutes,
  Gaps: gapsRoutes,
  Recipe: recipeRoutes,
  Library: objectsRoutes,
  Sampling: samplingRoutes,
  Signing: signingRoutes,
  Targets: targetsRoutes,
  "Media check": mediaCheckRoutes,
  Catalogue: catalogueRoutes,
  Push: pushRoutes,
  Proof: proofRoutes,
  "By hand": byHandRoutes,
  "Saved site": legacySiteRoutes,
  Appearance: [...appearanceRoutes, ...siteLookRoutes],
  Audit: auditRoutes,
  Format: formatRoutes,
  People: peopleRoutes,
  Mail: mailRoutes,
  System: systemRoutes(() => groups),
};

export const routes: Route[] = Object.values(groups).flat();

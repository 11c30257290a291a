import * as api from "@/lib/api/same-story";
import { route, type Route } from "@/lib/server/platform/http/route";
import { keepOneCopy } from "./keep-one-copy";
import { listSameStories } from "./list-same-stories";

export const sameStoryRoutes: Route[] = [
  route(api.listSameStories, ({ query }) => listSameStories(query.batch)),
  route(api.keepOneCopy, ({ actor, body }) => keepOneCopy(actor, body)),
];

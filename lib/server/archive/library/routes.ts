import * as api from "@/lib/api/objects";
import { done } from "@/lib/server/platform/http/done";
import { route, type Route } from "@/lib/server/platform/http/route";
import { editObject } from "./edit-object";
import { getObject } from "./get-object";
import { listDuplicates } from "./list-duplicates";
import { listObjects } from "./list-objects";
import { mergeObjects, previewMerge } from "./merge-objects";
import { unmergeObject } from "./unmerge-object";

export const objectsRoutes: Route[] = [
  route(api.listObjects, ({ query }) => listObjects(query)),
  route(api.getObject, ({ query }) => getObject(query.key)),
  route(api.editObject, ({ actor, body }) => editObject(actor, body)),
  route(api.listDuplicates, ({ query }) => listDuplicates(query)),
  route(api.previewMerge, ({ body }) => previewMerge(body)),
  route(api.mergeObjects, ({ actor, body }) => mergeObjects(actor, body)),
  route(api.unmergeObject, ({ actor, body }) => unmergeObject(actor, body.key).then(done)),
];

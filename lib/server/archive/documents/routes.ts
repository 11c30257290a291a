import * as api from "@/lib/api/documents";
import { route, type Route } from "@/lib/server/platform/http/route";
import { countDocuments } from "./count-documents";
import { listDocuments } from "./list-documents";

export const documentsRoutes: Route[] = [
  route(api.listDocuments, ({ actor, query }) => listDocuments(actor, query)),
  route(api.countDocuments, ({ actor, query }) => countDocuments(actor, query)),
];

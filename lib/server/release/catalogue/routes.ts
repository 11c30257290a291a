import * as api from "@/lib/api/catalogue";
import { transaction } from "@/lib/server/platform/db/client";
import { done } from "@/lib/server/platform/http/done";
import { route, type Route } from "@/lib/server/platform/http/route";
import { findTarget } from "@/lib/server/release/targets/find-target";
import { createItem } from "./create-item";
import { decideMatch } from "./decide-match";
import { listMatches, searchItems } from "./list-matches";
import { readCatalogue } from "./read-catalogue";

export const catalogueRoutes: Route[] = [
  route(api.readCatalogue, ({ actor, params }) => readCatalogue(actor, params.id)),
  route(api.listCatalogueItems, async ({ params, query }) => ({
    items: await searchItems(params.id, query.kind, query.q),
  })),
  route(api.listMatches, ({ params, query }) => listMatches(params.id, query)),
  route(api.decideMatch, ({ actor, params, body }) =>
    transaction(async (tx) => decideMatch(tx, actor, await findTarget(tx, params.id), body)).then(done),
  ),
  route(api.createCatalogueItem, ({ actor, params, body: { key, ...placement } }) =>
    createItem(actor, params.id, key, placement),
  ),
];

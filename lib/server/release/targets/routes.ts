import * as api from "@/lib/api/targets";
import { db, transaction } from "@/lib/server/platform/db/client";
import { done } from "@/lib/server/platform/http/done";
import { route, type Route } from "@/lib/server/platform/http/route";
import { findTarget, presentTarget } from "./find-target";
import { listReceived } from "./list-received";
import { emptySandbox, removeTarget } from "./remove-target";
import { addTarget, changeTarget } from "./save-target";
import { chooseDefault } from "./set-default";
import { setPace } from "./set-pace";
import { testTarget } from "./test-target";

export const targetsRoutes: Route[] = [
  route(api.listTargets, async () => {
    const rows = await db().target.findMany({ orderBy: [{ isDefault: "desc" }, { createdAt: "asc" }] });
    return { targets: rows.map(presentTarget) };
  }),
  route(api.addTarget, ({ actor, body }) => addTarget(actor, body)),
  route(api.changeTarget, ({ actor, params, body }) => changeTarget(actor, params.id, body)),
  route(api.removeTarget, ({ actor, params }) => removeTarget(actor, params.id).then(done)),
  route(api.makeDefaultTarget, ({ actor, params }) => chooseDefault(actor, params.id).then(done)),
  route(api.testTarget, ({ params }) => testTarget(params.id)),
  route(api.setPace, ({ actor, params, body }) =>
    transaction(async (tx) => setPace(tx, actor, await findTarget(tx, params.id), body)).then(done),
  ),
  route(api.listSandboxDocuments, ({ params, query }) => listReceived(params.id, query)),
  route(api.emptySandbox, ({ actor, params }) => emptySandbox(actor, params.id).then(done)),
];

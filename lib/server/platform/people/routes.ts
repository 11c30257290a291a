import * as api from "@/lib/api/people";
import { db, transaction } from "@/lib/server/platform/db/client";
import { done } from "@/lib/server/platform/http/done";
import { route, type Route } from "@/lib/server/platform/http/route";
import { cancelInvitation, invite, listInvitations } from "./invitations";
import { join } from "./join";
import { issuePasswordLink, readLink } from "./links";
import { changePassword } from "./passwords";
import { personOf } from "./person";
import { sessionOf, signIn, signOut } from "./sessions";
import { createToken, listTokens, revokeToken } from "./tokens";
import { renameSelf, updatePerson } from "./update-person";

export const peopleRoutes: Route[] = [
  route(api.signIn, ({ body }) => signIn(body.email, body.password)),
  route(api.signOut, ({ request }) => signOut(request.headers)),
  route(api.readLink, ({ body }) => readLink(db(), body.token)),
  route(api.join, async ({ body }) => signIn((await join(body)).email, body.password)),

  route(api.getMe, async ({ actor }) => actor),
  route(api.updateMe, ({ actor, body }) => renameSelf(actor, body.name)),
  route(api.changePassword, async ({ actor, body, request }) =>
    changePassword(actor, body, (await sessionOf(request.headers))?.id).then(done),
  ),

  route(api.listPeople, async () => ({
    people: (await db().user.findMany()).map(personOf).sort((a, b) => a.name.localeCompare(b.name)),
  })),
  route(api.updatePerson, ({ actor, params, body }) => updatePerson(actor, params.id, body)),
  route(api.resetPassword, ({ actor, params }) => issuePasswordLink(actor, params.id)),

  route(api.listInvitations, async () => ({ invitations: await listInvitations() })),
  route(api.invite, ({ actor, body }) => invite(actor, body.email, body.role)),
  route(api.cancelInvitation, ({ actor, params }) => cancelInvitation(actor, params.id).then(done)),

  route(api.listTokens, async ({ actor }) => ({ tokens: await listTokens(actor) })),
  route(api.createToken, ({ actor, body }) => transaction((tx) => createToken(tx, actor, body.name))),
  route(api.revokeToken, ({ actor, params }) => revokeToken(actor, params.id).then(done)),
];

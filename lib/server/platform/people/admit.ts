import type { Endpoint } from "@/lib/api/endpoint";
import { may, rolesThatMay, type Actor } from "@/lib/api/roles";
import { Refusal } from "@/lib/server/platform/base/errors";
import { actorOfSession } from "./sessions";
import { actorOfToken } from "./tokens";
import { isCrossOrigin } from "@/lib/server/platform/http/cross-origin";

const EITHER = new Intl.ListFormat("en-GB", { type: "disjunction" });

/**
 * Identifies the caller and checks their role. If the request has a token, the cookie is ignored, even when
 * the token is not valid.
 */
export async function admit({ permission, method }: Endpoint, request: Request): Promise<Actor | null> {
  if (permission === "public" && method === "GET") return null;

  const token = /^Bearer\s*(.*)$/i.exec(request.headers.get("authorization") ?? "")?.[1];
  if (token === undefined && isCrossOrigin(request)) {
    throw new Refusal("forbidden", "A call from another site needs an API token.");
  }
  const actor = await (token === undefined ? actorOfSession(request.headers) : actorOfToken(token));
  if (permission === "public") return actor;
  if (!actor) {
    const message =
      token === undefined ? "Sign in first." : "This API token is not valid. It may have been revoked.";
    throw new Refusal("unauthenticated", message);
  }
  if (!may(actor.role, permission)) {
    const roles = EITHER.format(rolesThatMay(permission));
    throw new Refusal("forbidden", `This needs the role ${roles}, and yours is ${actor.role}.`);
  }
  return actor;
}

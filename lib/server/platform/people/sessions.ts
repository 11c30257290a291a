import type { Actor } from "@/lib/api/roles";
import { Refusal } from "@/lib/server/platform/base/errors";
import { db } from "@/lib/server/platform/db/client";
import { limitAttempts } from "./limit-attempts";
import { actorOf } from "./person";

/** Loaded on first use: it is large, and calls with a token never need it. */
const auth = async () => (await import("./auth")).auth();

const withCookies = (headers: Headers): Response =>
  Response.json(
    { ok: true },
    { headers: headers.getSetCookie().map((cookie): [string, string] => ["set-cookie", cookie]) },
  );

export async function sessionOf(headers: Headers): Promise<{ id: string; actor: Actor } | null> {
  if (!headers.has("cookie")) return null;
  const found = await (await auth()).getSession({ headers });
  return found && !found.user.removedAt ? { id: found.session.id, actor: actorOf(found.user) } : null;
}

export const actorOfSession = async (headers: Headers): Promise<Actor | null> =>
  (await sessionOf(headers))?.actor ?? null;

/**
 * Signs in, and returns a reply that sets the cookie. A person whose access was removed has no password, so
 * they get the same refusal as for a wrong password.
 */
export async function signIn(email: string, password: string): Promise<Response> {
  const reply = await limitAttempts(email, async () => {
    const answer = await (await auth()).signInEmail({ body: { email, password }, asResponse: true });
    if (answer.status >= 500) throw new Error(`Signing in failed with ${answer.status}.`);
    if (!answer.ok) throw new Refusal("unauthenticated", "That email address and password do not match.");
    return answer;
  });
  await db().session.deleteMany({ where: { expiresAt: { lt: new Date() } } });
  return withCookies(reply.headers);
}

export async function signOut(headers: Headers): Promise<Response> {
  return withCookies((await (await auth()).signOut({ headers, asResponse: true })).headers);
}

import { invite, join } from "@/lib/api/people";
import type { Role } from "@/lib/api/roles";
import { anonymous, apiAs } from "./api";
import { clientOver, type Client } from "./client";

export const PASSWORD = "a long test password";

export const tokenOf = (link: { path: string }): string => link.path.split("#")[1]!;

/** A browser of its own, which keeps the cookie that it is given. */
export function browser(): Client & { cookie(): string } {
  let cookie = "";
  const client = clientOver(async (path, init) => {
    const response = await anonymous.fetch(path, { ...init, headers: { cookie, ...init?.headers } });
    cookie = response.headers.getSetCookie()[0]?.split(";")[0] ?? cookie;
    return response;
  });
  return Object.assign(client, { cookie: () => cookie });
}

/** Invites the address, and gives the browser in which the link was used. */
export async function joinAs(role: Role, email: string): Promise<ReturnType<typeof browser>> {
  const link = await apiAs("admin")(invite, { body: { email, role } });
  const client = browser();
  await client(join, { body: { token: tokenOf(link), name: email.split("@")[0]!, password: PASSWORD } });
  return client;
}

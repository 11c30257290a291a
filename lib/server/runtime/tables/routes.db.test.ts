import { beforeAll, describe, expect, it } from "vitest";
import type { Endpoint } from "@/lib/api/endpoint";
import { Role } from "@/lib/api/roles";
import { callersOf, LISTED_CALLS, type Caller } from "@/test/access-table";
import { anonymous, apiAs, ORIGIN } from "@/test/api";
import { joinAs } from "@/test/sign-in";
import { routes } from "./routes";

const nameOf = ({ method, path }: Endpoint) => `${method} ${path}`;
const calls = routes.map(({ endpoint }) => [nameOf(endpoint), endpoint] as const);

/** Nothing has this id, so a call that is let in finds nothing to change. */
const pathOf = ({ path }: Endpoint) => `/api/v1${path.replace(/\{\w+\}/g, "987654")}`;

async function statusOf(caller: Caller, endpoint: Endpoint, init: RequestInit = {}): Promise<number> {
  const client = caller === "nobody" ? anonymous : apiAs(caller);
  const response = await client.fetch(pathOf(endpoint), { method: endpoint.method, ...init });
  await response.arrayBuffer();
  return response.status;
}

it("has each call once, and every call that the access table lists", () => {
  const names = calls.map(([name]) => name);
  expect(names).toEqual([...new Set(names)]);
  expect(names).toEqual(expect.arrayContaining(LISTED_CALLS));
});

describe("every call against every role", () => {
  it.each(calls)("%s", async (name, endpoint) => {
    const allowed = callersOf(name);
    expect(allowed, "list this call in test/access-table.ts").toBeDefined();
    for (const caller of ["nobody", ...Role.options] as const) {
      const status = await statusOf(caller, endpoint);
      if (allowed!.includes(caller)) expect([401, 403, 405, 500], caller).not.toContain(status);
      else expect(status, caller).toBe(caller === "nobody" ? 401 : 403);
    }
  });
});

describe("a cookie", () => {
  let cookie: string;
  beforeAll(async () => {
    cookie = (await joinAs("admin", "cookie@example.org")).cookie();
  });
  const me = async (headers: Record<string, string>, method = "PATCH") => {
    const body = method === "GET" ? undefined : '{"name":"Renamed"}';
    return (await anonymous.fetch("/api/v1/me", { method, body, headers: { cookie, ...headers } })).status;
  };

  it("is refused from another origin by every call but the public reads", async () => {
    const guarded = calls.filter(([, { method, permission }]) => method !== "GET" || permission !== "public");
    for (const [name, endpoint] of guarded) {
      expect(
        await statusOf("nobody", endpoint, { headers: { cookie, origin: "http://elsewhere.test" } }),
        name,
      ).toBe(403);
    }
  });

  it.each<Record<string, string>>([
    { origin: "null" },
    { origin: `${ORIGIN}:8080` },
    { origin: `${ORIGIN}.elsewhere.test` },
    { "sec-fetch-site": "same-site" },
    { "sec-fetch-site": "cross-site", "sec-fetch-mode": "navigate" },
  ])("cannot change anything with %o", async (headers) => {
    expect(await me(headers)).toBe(403);
  });

  it("works from the console, from behind a proxy, from a script, and on following a link", async () => {
    expect(await me({ origin: ORIGIN, "sec-fetch-site": "same-origin" })).toBe(200);
    expect(await me({ origin: "https://news.test", "x-forwarded-host": "news.test" })).toBe(200);
    expect(await me({})).toBe(200);
    expect(await me({ "sec-fetch-site": "cross-site", "sec-fetch-mode": "navigate" }, "GET")).toBe(200);
  });

  it("does not stand in for a bad token", async () => {
    expect(await me({ authorization: "Bearer wrong", origin: "http://elsewhere.test" })).toBe(401);
  });
});

import { describe, expect, it } from "vitest";
import { z } from "zod";
import { endpoint } from "@/lib/api/endpoint";
import { db } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { freePort } from "@/lib/server/platform/base/free-port";
import { ORIGIN, tokenAs } from "@/test/api";
import { withToken } from "@/test/client";
import { useDatabase } from "@/test/database";
import { route } from "./route";
import { admit } from "@/lib/server/platform/people/admit";
import { createRouter } from "./router";

const common = { summary: "", permission: "sign", reply: z.unknown() } as const;
const router = createRouter(
  [
    route(
      endpoint({
        ...common,
        method: "POST",
        path: "/things/{id}",
        params: z.object({ id: z.string() }),
        query: z.object({ q: z.string().optional() }),
        body: z.object({ size: z.number().default(1), text: z.string().optional() }),
        status: 202,
      }),
      async ({ params, query, body }) => {
        if (body.text) await db().$queryRaw`SELECT ${body.text}::text`;
        return { ...params, ...query, ...body };
      },
    ),
    route(endpoint({ ...common, method: "POST", path: "/things/refused" }), async () => {
      throw new Refusal("conflict", "Not now.");
    }),
    route(endpoint({ ...common, method: "POST", path: "/things/broken" }), async () => {
      throw new Error("an inner detail");
    }),
  ],
  admit,
);

async function send(path: string, body?: string, init: RequestInit = {}) {
  const request = {
    method: "POST",
    body,
    ...(init.headers ? {} : withToken(await tokenAs("lead"))),
    ...init,
  };
  const response = await router(new Request(`${ORIGIN}/api/v1${path}`, request));
  return { status: response.status, headers: response.headers, body: await response.json() };
}

describe("the router", () => {
  it("parses path, query and body, whatever the content type", async () => {
    expect(await send("/things/a%2Fb?q=%C3%A9", '{"size":3}')).toMatchObject({
      status: 202,
      body: { id: "a/b", q: "é", size: 3 },
    });
  });

  it("takes an empty body for an empty object", async () => {
    expect((await send("/things/a")).body).toEqual({ id: "a", size: 1 });
  });

  it.each([
    ["/things/a", '{"size":"big"}', 400, /^size: .*expected number/],
    ["/things/a", "{oops", 400, /not JSON/],
    ["/things/a%00", "", 400, /^id: A NUL/],
    ["/things/a?q=%00", "", 400, /^q: A NUL/],
    ["/things/a", '{"text":"a\\u0000"}', 400, /cannot be stored/],
    ["/things/%zz", "", 400, /escape/],
    ["/nothing", "", 404, /no such call/],
    ["/things/refused", "", 409, /^Not now\.$/],
    ["/things/broken", "", 500, /^Something went wrong in Galley\. Its log has the details under \w+\.$/],
  ])("answers %s %s with %i", async (path, body, status, message) => {
    expect(await send(path, body)).toMatchObject({
      status,
      body: { error: { message: expect.stringMatching(message) } },
    });
  });

  it("refuses a body past the limit", async () => {
    expect((await send("/things/a", " ".repeat(17 * 2 ** 20))).status).toBe(413);
  });

  it("names the methods that a path takes", async () => {
    const { status, headers } = await send("/things/a", undefined, { method: "GET" });
    expect([status, headers.get("allow")]).toEqual([405, "POST"]);
  });

  it("checks the role before it reads the body", async () => {
    expect(await send("/things/a", "{oops", withToken(await tokenAs("editor")))).toMatchObject({
      status: 403,
      body: { error: { message: "This needs the role lead or admin, and yours is editor." } },
    });
  });

  it("answers 503 while the database is away, and recovers", async () => {
    const [url, init] = [process.env.DATABASE_URL!, withToken(await tokenAs("lead"))];
    await useDatabase(`postgresql://nobody@127.0.0.1:${await freePort()}/none`);
    expect((await send("/things/a", "", init)).status).toBe(503);
    await useDatabase(url);
    expect((await send("/things/a", "", init)).status).toBe(202);
  });
});

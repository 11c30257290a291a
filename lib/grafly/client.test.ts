import { expect, onTestFinished, test } from "vitest";
import { serveLoopback, type Visit } from "@/test/loopback";
import { Assumptions } from "./assumptions";
import { GraflyClient } from "./client";

async function clientOf(handle: (visit: Visit) => unknown, assumed = {}) {
  const server = await serveLoopback(handle);
  const assumptions = Assumptions.parse(assumed);
  const client = new GraflyClient({
    origin: server.origin,
    entityId: "the paper",
    apiKey: "k/ey",
    assumptions,
  });
  onTestFinished(() => client.close());
  return { client, ...server };
}

test("sends the bare key to the documented paths, or to those of the settings", async () => {
  const answer = ({ reply }: Visit) => reply(200, { ok: 1, id: "u", articles: [] });
  const usual = await clientOf(answer);
  const odd = await clientOf(answer, {
    intakePath: "/in/{entity_id}",
    articlePath: "/one/{id}",
    systemTagMethod: "GET",
  });
  for (const { client } of [usual, odd]) {
    expect(await client.intake("{}")).toBe("u");
    await client.article("a/b");
    await client.add("systemtag", { name: "Wide" });
  }
  await usual.client.articles({ externalId: "a b&c+" });

  const calls = ({ visits }: typeof usual) => visits.map(({ method, request }) => `${method} ${request.url}`);
  const base = "/api/v1.1/entity/the%20paper";
  expect(calls(usual)).toEqual([
    `POST ${base}/migration`,
    `GET ${base}/article/a%2Fb`,
    `POST ${base}/systemtag`,
    `GET ${base}/article?external_id=a%20b%26c%2B&offset=0&count=100`,
  ]);
  expect(calls(odd)).toEqual(["POST /in/the%20paper", "GET /one/a%2Fb", `GET ${base}/systemtag`]);
  expect(odd.visits[2]).toMatchObject({
    body: '{"name":"Wide"}',
    request: { headers: { authorization: "k/ey" } },
  });
});

test.each([
  [200, { ok: 0 }, "refused"],
  [200, {}, "failed"],
  [301, {}, "failed"],
  [302, {}, "failed"],
  [303, {}, "failed"],
  [307, {}, "failed"],
  [400, {}, "refused"],
  [401, {}, "denied"],
  [403, {}, "denied"],
  [408, {}, "failed"],
  [409, {}, "refused"],
  [429, {}, "busy"],
  [500, {}, "failed"],
  [504, {}, "silent"],
])("%i %j is %s", async (status, body, failure) => {
  const { client, visits } = await clientOf(({ reply }) => reply(status, body, { location: "/elsewhere" }));
  await expect(client.intake("{}")).rejects.toMatchObject({ failure });
  expect(visits).toHaveLength(1);
});

test("tells a request that never left from one that was cut off", async () => {
  const { client, close } = await clientOf(({ response }) =>
    response.write('{"ok"', () => response.destroy()),
  );
  await expect(client.intake("{}")).rejects.toMatchObject({ failure: "silent" });
  close();
  await expect(client.intake("{}")).rejects.toMatchObject({ failure: "unreachable" });
});

test("an answer that quotes the key is shown without it, and one without its list is not empty", async () => {
  const quoting = await clientOf(({ reply }) => reply(400, "k/ey or k%2Fey"));
  await expect(quoting.client.intake("{}")).rejects.toThrow("The target answered 400: [key] or [key]");
  const listless = await clientOf(({ reply }) => reply(200, {}));
  await expect(listless.client.articles({})).rejects.toMatchObject({ failure: "misconfigured" });
});

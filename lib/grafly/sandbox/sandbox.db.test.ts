import { expect, onTestFinished, test } from "vitest";
import { pool } from "@/lib/server/platform/db/client";
import { picture, story } from "@/test/archive";
import { drawFault } from "./draw-fault";
import { Faults } from "./faults";
import { startSandbox } from "./start-sandbox";

async function open(entity: string) {
  const sandbox = await startSandbox({ query: (text, values) => pool().query(text, values), apiKey: "k" });
  onTestFinished(() => sandbox.close());
  return async (path: string, body?: object, { method = body ? "POST" : "GET", key = "k" } = {}) => {
    const address = sandbox.origin + (path.startsWith("/") ? path : `/api/v1.1/entity/${entity}/${path}`);
    const response = await fetch(address, {
      method,
      headers: { authorization: key },
      body: JSON.stringify(body),
    });
    return { status: response.status, ...(await response.json()) };
  };
}

test("refuses unseen references whole, and takes them once they have arrived", async () => {
  const ask = await open("references");
  const byline = story("a", { byline: "w", authors: [{ id: "w", name: "Desk", photo: "p" }] });
  expect(await ask("migration", byline)).toMatchObject({
    status: 422,
    error: "Unseen reference: media.image p",
  });
  expect((await ask("author")).authors).toEqual([]);

  expect(await ask("migration", { id: "s", objects: { media: [picture("p")] } })).toEqual({
    status: 200,
    ok: 1,
  });
  expect(await ask("migration", story("blog", { embeds: ["s"] }))).toMatchObject({ status: 422 });
  expect(await ask("migration", byline)).toMatchObject({ ok: 1, id: expect.any(String) });
  expect(await ask("migration", story("blog", { embeds: ["a"], hero: "p" }))).toMatchObject({ ok: 1 });
  const [author] = (await ask("author?search=DES")).authors;
  expect((await ask(`article?author=${author.id}`)).total).toBe(1);
});

test("does not notice a repeated article, pages by ten, and keeps what it has across a restart", async () => {
  const ask = await open("repeats");
  for (let n = 0; n < 12; n++)
    await ask("migration", story("a", { byline: "w", authors: [{ id: "w", name: "Desk" }] }));

  const again = await open("repeats");
  const { articles, total } = await again("article?external_id=a");
  expect([articles.length, total]).toEqual([10, 12]);
  expect((await again("article?offset=10")).articles).toHaveLength(2);
  expect((await again("author")).authors).toHaveLength(1);
  const totals = [
    "published_after=2015-01-01",
    "published_before=2015-01-01",
    "search=FERRY",
    "type=gallery",
    "status=Draft",
  ];
  expect(await Promise.all(totals.map(async (filter) => (await again(`article?${filter}`)).total))).toEqual([
    12, 0, 12, 0, 0,
  ]);

  await again(`article/${articles[0].id}`, { external_id: "b" }, { method: "PUT" });
  expect(await again(`/api/entity/v1.1/repeats/article/${articles[0].id}`)).toMatchObject({
    external_id: "b",
  });
  expect(await again("article?count=many")).toMatchObject({ status: 400 });
  expect(await again("article", undefined, { key: "Bearer k" })).toMatchObject({ status: 401 });
  expect((await (await open("another"))("article")).total).toBe(0);
});

test("the same seed gives the same faults", () => {
  const draws = (seed: number) =>
    Array.from(
      { length: 400 },
      (_, n) => drawFault(Faults.parse({ seed, busy: 0.25, error: 0.25 }), `d${n}`, 0)?.kind,
    );
  expect(draws(1)).toEqual(draws(1));
  expect(draws(1)).not.toEqual(draws(2));
  expect(draws(1).filter(Boolean).length / 400).toBeCloseTo(0.5, 1);
});

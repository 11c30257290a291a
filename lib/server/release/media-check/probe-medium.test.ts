import { expect, test } from "vitest";
import type { JsonObject } from "@/lib/core/format/json";
import { Throttle } from "@/lib/grafly/throttle";
import { serveLoopback, type Visit } from "@/test/loopback";
import { probeMedium } from "./probe-medium";

async function probe(medium: JsonObject, handle: (visit: Visit) => unknown, timeoutMs = 10_000) {
  const { origin, host } = await serveLoopback(handle);
  const throttle = new Throttle({ concurrency: 1, rate: null });
  return probeMedium({ url: `${origin}/m`, ...medium }, { hosts: [host], throttle, timeoutMs });
}

test.each<[JsonObject, string, string]>([
  [{ type: "image" }, "IMAGE/jpeg; q=1", "alive"],
  [{ type: "image" }, "application/octet-stream", "alive"],
  [{ type: "image" }, "text/html", "dead"],
  [{ type: "video" }, "application/x-mpegURL", "alive"],
  [{ type: "video" }, "text/html", "dead"],
  [{ type: "video", external: true }, "text/html", "alive"],
  [{ type: "document" }, "application/pdf", "alive"],
  [{ type: "document" }, "text/html", "dead"],
  [{ type: "infographic" }, "text/html", "alive"],
])("%j answering %s is %s", async (medium, type, outcome) => {
  expect(await probe(medium, ({ reply }) => reply(200, "", { "content-type": type }))).toMatchObject({
    outcome,
  });
});

test("follows a redirect on an allowed host, but not to another", async () => {
  const other = await serveLoopback(({ reply }) => reply(200));
  const via = (location: string) => (visit: Visit) =>
    visit.url.pathname === "/m" ? visit.reply(301, "", { location }) : visit.reply(206, "");
  expect(await probe({ type: "image" }, via("/moved"))).toEqual({ outcome: "alive" });
  expect(await probe({ type: "image" }, via(other.origin))).toMatchObject({
    outcome: "skipped",
    host: other.host,
  });
  expect(other.visits).toEqual([]);
  expect(await probe({ type: "image" }, via("/m"))).toMatchObject({
    reason: "It redirects more than 5 times.",
  });
});

test("gives up on silence, and does not wait for an endless body", async () => {
  expect(await probe({ type: "image" }, () => undefined, 50)).toMatchObject({ outcome: "dead" });
  expect(await probe({ type: "image" }, ({ response }) => response.write("x"))).toEqual({ outcome: "alive" });
});

test("a passing fault is tried again, and a busy host proves nothing", async () => {
  const statuses = [503, 200];
  const soon = { "retry-after": "0" };
  expect(await probe({ type: "image" }, ({ reply }) => reply(statuses.shift()!, "", soon))).toEqual({
    outcome: "alive",
  });
  expect(await probe({ type: "image" }, ({ reply }) => reply(429, "", soon))).toMatchObject({
    outcome: "skipped",
  });
});
